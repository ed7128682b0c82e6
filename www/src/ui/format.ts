/** A number to `digits` significant digits, never rounding its whole part: 0.557, 12.3, 1234. Missing is a dash. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value == null || Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  const sign = value < 0 ? "−" : "";
  if (size === 0) return "0";
  if (size === Infinity) return `${sign}∞`;
  if (size < 1e-4 || size >= 1e9) return sign + size.toExponential(digits - 1).replace("e-", "e−");
  return sign + (size >= 10 ** digits - 0.5 ? size.toFixed(0) : size.toPrecision(digits));
}

/** A number and its unit, which never part at the end of a line. */
export function formatQuantity(value: number | null | undefined, unit: string, digits = 3): string {
  const gap = unit === "" || unit === "°" || unit === "%" ? "" : "\u00a0";
  return formatNumber(value, digits) + gap + unit;
}

/** A fraction as a percentage: 0.123 is "12.3%". */
export function formatPercent(fraction: number, digits = 3): string {
  return formatQuantity(fraction * 100, "%", digits);
}

/** Reads a typed number, with a decimal point or comma. Anything else, "1,234.5" included, is `undefined`. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replaceAll("−", "-").replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return undefined;
  const value = Number(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** What to tell the user about anything thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
