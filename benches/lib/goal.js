// Comparing results under either goal.

import { digits } from "./table.js";

const isTimed = (scenario) => scenario.mission.goal === "min_time";

/** What a report is judged by: the mission's time, or the least rate. */
export const figure = (scenario, report) => (isTimed(scenario) ? report.duration : report.min_rate);

/** How good one figure is beside another: above 1 where it is better. */
export const merit = (scenario, one, other) => (isTimed(scenario) ? other / one : one / other);

/** A figure, with its unit if it is a time. */
export const shown = (scenario, value) => digits(value, 5) + (isTimed(scenario) ? " s" : "");

/** A report as a table shows it. */
export function verdict(scenario, report) {
  if (!report) return "no plan";
  return report.violations.length
    ? `breaks ${report.violations.join(", ")}`
    : shown(scenario, figure(scenario, report));
}
