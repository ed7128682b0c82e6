import type { Point } from "../../../state/types";

export interface Pin {
  key: string;
  name: string;
  pixel: Point;
  /** Where its name goes if there is room: 1 below, −1 above. */
  side: number;
}

interface Box {
  centre: Point;
  half: Point;
}

/** From a pin to the middle of its name, and half the size of a pin and of a letter, in pixels at the usual scale. */
export const LABEL_OFFSET = 21;
const PIN: Point = [7, 7];
const LETTER: Point = [4.3, 7];

/** The side on which each pin's name covers no pin and no earlier name. A name with no such side is left out. */
export function placeLabels(pins: readonly Pin[], scale: number): Map<string, number> {
  const overlap = (a: Box, b: Box): boolean =>
    Math.abs(a.centre[0] - b.centre[0]) < scale * (a.half[0] + b.half[0]) &&
    Math.abs(a.centre[1] - b.centre[1]) < scale * (a.half[1] + b.half[1]);
  const taken = pins.map(({ pixel }): Box => ({ centre: pixel, half: PIN }));
  const sides = new Map<string, number>();
  for (const { key, name, pixel, side: preferred } of pins) {
    const boxOn = (side: number): Box => ({
      centre: [pixel[0], pixel[1] + side * scale * LABEL_OFFSET],
      half: [LETTER[0] * name.length, LETTER[1]],
    });
    const side = [preferred, -preferred].find((each) => !taken.some(overlap.bind(null, boxOn(each))));
    if (side === undefined) continue;
    sides.set(key, side);
    taken.push(boxOn(side));
  }
  return sides;
}
