// Comparing results under either goal. A run has a `scenario`, and the scorer's `report` if it has a plan.

import { digits } from "./table.js";

const isTimed = (scenario) => scenario.mission.goal === "min_time";

/** What a report is judged by: the mission's time, or the least rate. */
export const figure = (scenario, report) => (isTimed(scenario) ? report.duration : report.min_rate);

/** How good one figure is beside another: above 1 where it is better. */
export const merit = (scenario, one, other) => (isTimed(scenario) ? other / one : one / other);

/** A figure, with its unit if it is a time. */
export const shown = (scenario, value, count = 5) => digits(value, count) + (isTimed(scenario) ? " s" : "");

export const isValid = (run) => run.report?.violations.length === 0;

/** How good one run is beside another: 0 if it has no valid plan, and otherwise undefined if the other has none. */
export function quality(run, other) {
  if (!isValid(run)) return 0;
  const { scenario } = run;
  return isValid(other) ? merit(scenario, figure(scenario, run.report), figure(scenario, other.report)) : undefined;
}

/** The best of the valid `runs`, if there is one. */
export const best = (runs) => runs.filter(isValid).toSorted((a, b) => quality(b, a) - 1)[0];

/** A run as a table shows it. */
export function verdict({ scenario, report }) {
  if (!report) return "no plan";
  return report.violations.length
    ? `breaks ${report.violations.join(", ")}`
    : shown(scenario, figure(scenario, report));
}
