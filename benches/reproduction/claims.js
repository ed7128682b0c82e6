// A paper's claim beside what is measured, with a verdict that follows from the figures.

import { table } from "../lib/table.js";

/** A claim holds if all of its `parts` are true, and in part if some are. */
export function claim(text, measured, ...parts) {
  const met = parts.flat().filter(Boolean).length;
  return [text, measured, met === parts.flat().length ? "Holds" : met ? "Holds in part" : "Does not hold"];
}

export const claims = (...rows) => table(["Claim", "Measured", "Verdict"], rows, 3);

export const rises = (values) => values.every((value, index) => !index || value > values[index - 1]);
export const falls = (values) => rises(values.toReversed());
export const argmax = (values) => values.indexOf(Math.max(...values));
export const zip = (one, other, combine) => one.map((value, index) => combine(value, other[index]));
export const ratios = (one, other) => zip(one, other, (a, b) => a / b);
export const differences = (one, other) => zip(one, other, (a, b) => a - b);

/** Whether the greatest of `values` is at neither end. */
export const peaksWithin = (values) => ![0, values.length - 1].includes(argmax(values));

/** "About" and "close" mean within a tenth. */
export const isNear = (value, target) => Math.abs(value / target - 1) <= 0.1;

/** A mean over seeds shows something if it is more than two standard errors above zero. */
export const isShown = ({ mean, error }) => mean > 2 * error && mean > 1e-6;
