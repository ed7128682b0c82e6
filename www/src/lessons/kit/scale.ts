import { scaleLinear, scaleLog } from "d3-scale";

export type Xy = [number, number];
export type Xyz = [number, number, number];

export interface Axis {
  range: Xy;
  label?: string;
  log?: boolean;
  /** Replaces the round numbers that are chosen by default. */
  ticks?: number[];
  format?: (value: number) => string;
}

/** Maps an axis's values to pixels and back. */
export interface Scale {
  range: Xy;
  toPixel: (value: number) => number;
  toValue: (pixel: number) => number;
  /** The axis's own ticks, or else round numbers about `gap` pixels apart. */
  ticks: (gap: number) => number[];
}

export function scaleOf({ range, log, ticks }: Axis, pixels: Xy): Scale {
  const scale = log ? scaleLog(range, pixels) : scaleLinear(range, pixels);
  return {
    range,
    toPixel: scale,
    toValue: (pixel) => scale.invert(pixel),
    ticks: (gap) => ticks ?? scale.ticks(Math.max(2, Math.abs(pixels[1] - pixels[0]) / gap)),
  };
}

export const clamp = (value: number, [low, high]: Xy): number => Math.min(high, Math.max(low, value));

/** A point as seen from above, or from the south. */
export const fromAbove = ([x, y]: Xyz): Xy => [x, y];
export const fromSide = ([x, , z]: Xyz): Xy => [x, z];
