import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from "d3-scale";

export type Scale = ScaleContinuousNumeric<number, number>;
export type Range = readonly [number, number];

export interface Axis {
  label: string;
  unit?: string;
  log?: boolean;
  /** The default is the range of the data. */
  domain?: Range;
  /** Puts ticks on whole numbers only. */
  integer?: boolean;
}

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

/** The least and greatest of some values, moved apart if they are all but equal. */
export function extent(values: Iterable<number | null | undefined>, log = false): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value == null || !Number.isFinite(value) || (log && value <= 0)) continue;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return log ? [1, 10] : [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > 1e-4 * size) return [low, high];
  return size === 0 ? [0, 1] : [low - size / 10, high + size / 10];
}

export const makeScale = (domain: Range, pixels: Range, log = false): Scale =>
  log ? scaleLog(domain, pixels) : scaleLinear(domain, pixels);

export interface Tick {
  value: number;
  text: string;
}

/** About `count` round values on a scale. */
export function ticksOf(scale: Scale, count: number, { log, integer }: Partial<Axis> = {}): Tick[] {
  const labelled = scale.tickFormat(count);
  const values = scale.ticks(count).filter((value) => (log ? labelled(value) : !integer || Number.isInteger(value)));
  return values.map((value) => ({ value, text: tickText(value) }));
}

export function tickText(value: number): string {
  const [tidy, size] = [Number(value.toPrecision(10)), Math.abs(value)];
  const text = size !== 0 && (size < 1e-4 || size >= 1e6) ? tidy.toExponential() : String(tidy);
  return text.replaceAll("-", "−").replace("+", "");
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** SVG path data through some pixels. A `null` lifts the pen, and a point on the last one is left out. */
export function pathThrough(pixels: Iterable<Range | null>): string {
  let [path, last] = ["", ""];
  for (const pixel of pixels) {
    const next = pixel && pixel.every(Number.isFinite) ? `${pixel[0].toFixed(1)},${pixel[1].toFixed(1)}` : "";
    if (next && next !== last) path += (last ? "L" : "M") + next;
    last = next;
  }
  return path;
}
