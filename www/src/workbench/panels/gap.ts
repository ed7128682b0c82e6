/** Rounding in the bound and in the checker's integral may leave a plan this far past its bound. */
const ROUNDING = 2e-3;

/**
 * How far a flown rate or time may be from the best possible, as a percentage of the bound. It is rounded up, since
 * it is a promise. Undefined where the two figures say nothing of each other.
 */
export function provedGap(goal: "max_min_rate" | "min_time", flown: number, bound: number): string | undefined {
  const gap = (goal === "min_time" ? flown - bound : bound - flown) / bound;
  if (!Number.isFinite(gap) || gap < -ROUNDING) return undefined;
  const tenths = Math.max(1, Math.ceil(gap * 1000 - 1e-9));
  return `${tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(tenths / 10)}%`;
}
