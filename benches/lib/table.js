// Summaries of figures, and their Markdown.

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** The `mean` of a sample, and its standard `error`. */
export function estimate(values) {
  const mean = sum(values) / values.length;
  const variance = sum(values.map((value) => (value - mean) ** 2)) / Math.max(values.length - 1, 1);
  return { mean, error: Math.sqrt(variance / values.length) };
}

export const digits = (value, count = 3) =>
  Number(value.toPrecision(count)) >= 10 ** count ? value.toFixed(0) : value.toPrecision(count);
export const fixed = (value, places = 2) =>
  value
    .toFixed(places)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
export const time = (seconds) => (seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`);
export const times = (ratio) => `${digits(ratio)}×`;
export const percent = (share, places = 1) => `${fixed(share * 100, places)}%`;
export const withError = ({ mean, error }, places = 2) => `${fixed(mean, places)} ± ${fixed(error, places)}`;
export const code = (text) => `\`${text}\``;

/** From the least of `values` to the greatest. */
export function range(values, show = fixed) {
  const [least, greatest] = [show(Math.min(...values)), show(Math.max(...values))];
  return least === greatest ? least : `${least} to ${greatest}`;
}

/** "1, 2 and 3". */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items.map(String));

/** A table whose first `texts` columns are set left, and the others right. */
export function table(columns, rows, texts = 1) {
  const rule = columns.map((_, index) => (index < texts ? "---" : "--:"));
  return [columns, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const paragraphs = (...texts) => texts.join("\n\n");
