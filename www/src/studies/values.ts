// The values of a sweep, as people type them.
import { parseNumber } from "../ui/format";

/** Longer ranges are cut here. The core's own limit is lower, and its message states it. */
const MOST_IN_RANGE = 1000;

const tidy = (value: number): number => Number(value.toPrecision(12));

function expand(word: string): number[] | undefined {
  const numbers = word.split(":").map(parseNumber);
  const [first, step, last] = numbers;
  if (first === undefined) return undefined;
  if (numbers.length === 1) return [first];
  if (numbers.length > 3 || !step || last === undefined || (last - first) / step < 0) return undefined;
  const length = Math.min(MOST_IN_RANGE, Math.floor((last - first) / step + 1e-9) + 1);
  return Array.from({ length }, (_, index) => tidy(Number((first + index * step).toFixed(14))));
}

/**
 * Reads "10 20 30", "10, 20, 30", "10,20,30", "0,5; 1,5" or the range "10:5:30". A lone comma between digits is a
 * decimal comma, unless the text has a decimal point.
 */
export function parseValues(text: string): number[] | undefined {
  const words = text.split(/,?[\s;]+|,$/).filter(Boolean);
  const isList = (word: string): boolean => text.includes(".") || /,[^:]*,/.test(word);
  const parts = words.flatMap((word) => (isList(word) ? word.split(",") : [word])).map(expand);
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** A first choice of values round a field's present one. */
export function valuesAround({ field, unit, value }: { field: string; unit: string; value: number }): number[] {
  if (unit.startsWith("dB")) return [-10, -5, 0, 5, 10].map((change) => tidy(value + change));
  if (field.endsWith("exponent")) return [0, 0.25, 0.5, 0.75, 1].map((change) => tidy(value + change));
  if (value === 0) return [0, 5, 10, 20];
  const isCount = ["draw.nodes", "draw.zones", "mission.slots"].includes(field);
  const scaled = [0.5, 0.75, 1, 1.5, 2].map((factor) => value * factor);
  return [...new Set(scaled.map((next) => (isCount ? Math.ceil(next) : Number(next.toPrecision(3)))))];
}
