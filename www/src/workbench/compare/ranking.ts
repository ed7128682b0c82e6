import type { Report } from "../../solver";
import { resultOf, type Goal } from "../../state/goal";

/** Results this close, as a share, are a tie: the checker itself is no more exact. */
const TIE = 1e-4;

export interface Ranked<Row> {
  row: Row;
  /** From 1. Only valid plans have one. */
  rank?: number;
  /** How far it is behind the best valid plan, as a share of that. */
  behind?: number;
}

/** Valid plans from best to worst, then those that break a constraint, then the rows with no report. */
export function ranked<Row>(
  rows: readonly Row[],
  reportOf: (row: Row) => Report | undefined,
  goal: Goal,
): Ranked<Row>[] {
  const scored = rows.map((row) => {
    const report = reportOf(row);
    const cost = report ? resultOf(report, goal) * (goal === "min_time" ? 1 : -1) : 0;
    return { row, cost, tier: !report ? 2 : report.violations.length > 0 ? 1 : 0 };
  });
  scored.sort((a, b) => a.tier - b.tier || a.cost - b.cost);
  const best = scored[0]?.cost ?? 0;
  return scored.map(({ row, cost, tier }) => {
    if (tier > 0) return { row };
    const rank = 1 + scored.findIndex((other) => cost - other.cost <= TIE * Math.abs(cost));
    return { row, rank, behind: rank === 1 ? 0 : (cost - best) / Math.abs(best) };
  });
}
