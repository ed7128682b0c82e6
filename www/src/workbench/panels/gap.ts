import { unitOf, type Goal } from "../../state/goal";
import { formatQuantity } from "../../ui/format";

/** Rounding in the bound and in the checker's integral may leave a plan this far past its bound. */
const ROUNDING = 2e-3;

/**
 * How far a flown rate or time may be from the best possible, as a percentage of the bound. It is rounded up, since
 * it is a promise. Undefined where the two figures say nothing of each other.
 */
export function provedGap(goal: Goal, flown: number, bound: number): string | undefined {
  const gap = (goal === "min_time" ? flown - bound : bound - flown) / bound;
  if (!Number.isFinite(gap) || gap < -ROUNDING) return undefined;
  const tenths = Math.max(1, Math.ceil(gap * 1000 - 1e-9));
  return `${tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(tenths / 10)}%`;
}

/** A positive bound to three digits, rounded the way that keeps it true: a rate up, and a time down. */
export function boundText(goal: Goal, bound: number): string {
  const lastDigit = Math.min(1, 10 ** (Math.floor(Math.log10(bound)) - 2));
  const digits = Number((bound / lastDigit).toFixed(6));
  return formatQuantity((goal === "min_time" ? Math.floor(digits) : Math.ceil(digits)) * lastDigit, unitOf(goal));
}
