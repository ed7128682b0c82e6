import type { Building, Plan, Problem, Report, Scenario, Step } from "../solver";

export type { Building, Plan, Problem, Report, Scenario, Step };

export type Point = [x: number, y: number];
export type Position = [x: number, y: number, z: number];

/** What a user makes, and what a link or a saved file holds. */
export interface Doc {
  scenario: Scenario;
  method: string;
  /** Seeds random layouts and drawn cities. */
  seed: number;
}

/**
 * - `invalid`: the scenario is wrong; `failed`: the method cannot take it or found no plan. Both come with problems.
 * - `crashed`: the solver died twice on the same request.
 */
export type Status = "idle" | "planning" | "done" | "cancelled" | "invalid" | "failed" | "crashed";

/** A plan with the scenario that it was made for, which an edit may have left behind. */
export interface Shown {
  scenario: Scenario;
  plan: Plan;
}

/** A finished or cancelled run, with its report. */
export interface Result extends Shown {
  method: string;
  seconds: number;
  /** Started from the plan before it, during a drag: a link would not reproduce it. */
  warm: boolean;
}

/** Another path drawn beside the plan. */
export interface Overlay {
  id: string;
  label: string;
  /** A CSS colour. */
  color: string;
  plan: Plan;
}

/** A flight through a drawn city, shown in place of the plan. */
export interface Flight {
  plan: Plan;
  buildings: Building[];
}

export interface View {
  camera: "3d" | "top";
  /** The rate from one node at every point of a level plane. */
  radioMap: { node: number; altitude: number } | null;
  /** Show the obstacles as the papers expand them. */
  expanded: boolean;
}

/** Something in the scene that can be selected, as its field: `nodes[2]`, `flight_area`, `uav.start`. */
export type Item = string;

/** What the store needs of the solver. */
export interface Solver {
  validate(scenario: Scenario): Promise<Problem[]>;
  plan(
    scenario: Scenario,
    options: { method: string; start_from?: Plan },
    run: { onStep: (step: Step) => void; signal: AbortSignal },
  ): Promise<Plan>;
  check(scenario: Scenario, plan: Plan): Promise<Report>;
  bound(scenario: Scenario, plan: Plan, signal: AbortSignal): Promise<number>;
}
