import type { Assignment, Building, Environment, Plan, Policy, Problem, Report, Scenario, Step } from "../solver";

export type { Building, Plan, Problem, Report, Scenario, Step };

export type Point = [x: number, y: number];
export type Position = [x: number, y: number, z: number];

/** What a user makes, and what a link or a saved file holds. */
export interface Doc {
  scenario: Scenario;
  method: string;
  /** Seeds random layouts and drawn cities. */
  seed: number;
  /** How many times its usual search `auto` makes, if more than once. It lasts until the next edit. */
  effort?: number;
  /** The waypoints drawn by hand. */
  path?: Position[];
  /** It keeps its own copy of the scenario, which edits leave alone. */
  assignment?: Assignment;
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

/** A person's flight, shown in place of the solver's. */
export interface Own extends Shown {
  /** Ends the headline's caption, as in "as you drew it". */
  whose: string;
}

/** Another path drawn beside the plan. */
export interface Overlay {
  id: string;
  label: string;
  /** As hex, which WebGL and a saved picture can read. */
  color: string;
  plan: Plan;
}

/** A flight through a drawn city, shown in place of the plan. */
export interface Flight {
  plan: Plan;
  /** Those that were drawn, without the scenario's own. */
  buildings: Building[];
}

/** Where a camera stands. */
export interface Pose {
  /** The point that it looks at. */
  target: Position;
  /** From the target towards the camera. */
  back: Position;
  /** The height of the view at the target, in metres. */
  span: number;
}

/** The drawn city, and the policy whose flight through it is on show. */
export interface CityChoice {
  environment: Environment;
  seed: number;
  policy: Policy;
}

/** A row of the comparison: a method to run, or a plan made elsewhere to check. */
export type Compared = ({ method: string } | { name: string; plan: unknown }) & { hidden?: boolean };

/** How the document is being looked at. A link carries all of it. */
export interface View {
  camera: "3d" | "top";
  /** Null while the camera frames the flight by itself. */
  pose: Pose | null;
  /** The rate from one node at every point of a level plane. */
  radioMap: { node: number; altitude: number } | null;
  /** Show the obstacles as the papers expand them. */
  expanded: boolean;
  /** Show the graphs under the timeline. */
  graphs: boolean;
  /** The ID of the open drawer. */
  drawer: string | null;
  /** Null until Online flight has been opened on this scenario. */
  city: CityChoice | null;
  compared: Compared[];
}

/** A paused moment: seconds into the flight, and the solver's step being replayed. */
export interface Moment {
  time: number;
  step: number | null;
}

/** Something in the scene that can be selected, as its field: `nodes[2]`, `flight_area`, `uav.start`. */
export type Item = string;

export interface Watch {
  onStep: (step: Step) => void;
  signal: AbortSignal;
}

/** What the store needs of the solver. */
export interface Solver {
  validate(scenario: Scenario): Promise<Problem[]>;
  plan(scenario: Scenario, options: { method: string; start_from?: Plan; effort?: number }, run: Watch): Promise<Plan>;
  /** The full search of `auto`, which no one is waiting for. */
  improve(scenario: Scenario, effort: number, run: Watch): Promise<Plan>;
  check(scenario: Scenario, plan: Plan): Promise<Report>;
  bound(scenario: Scenario, plan: Plan, signal: AbortSignal): Promise<number>;
}
