// What a scenario's goal makes of a plan's figures.
import type { Plan, Report, Scenario } from "./types";

export type Goal = Scenario["mission"]["goal"];

export const unitOf = (goal: Goal): string => (goal === "min_time" ? "s" : "bit/s/Hz");

/** What a plan is judged by: its least rate, or its duration. */
export const resultOf = (report: Report, goal: Goal): number =>
  goal === "min_time" ? report.duration : report.min_rate;

/** The name of that figure. */
export function resultName({ mission, nodes }: Scenario): string {
  if (mission.goal === "min_time") return "Mission time";
  return nodes.some(({ weight = 1 }) => weight !== 1) ? "Least rate over weight" : "Worst node’s rate";
}

/** By what share of `before` the figure `after` is better. It is negative if it is worse. */
export function gainOver(before: number, after: number, goal: Goal): number {
  return after === before ? 0 : (goal === "min_time" ? before - after : after - before) / before;
}

/** Why a plan's method stopped, if that was not because it had converged. */
export const earlyStop = (plan: Plan | undefined): string | undefined =>
  plan?.stopped && plan.stopped.reason !== "converged" ? plan.stopped.message : undefined;

/** What the scenario format takes when `mission.slots` is left out. */
export const DEFAULT_SLOTS = 50;
