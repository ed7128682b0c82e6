/** The workbench's one store, wired to the Wasm solver. */
import firstScenario from "../../../scenarios/rician-four.json";
import { query, solve } from "../solver";
import { createStore } from "./store";
import type { Scenario, Solver } from "./types";

const solver: Solver = {
  validate: (scenario) => query("validate", scenario),
  plan: (scenario, options, { onStep, signal }) => solve("plan", [scenario, options, onStep], { signal }),
  check: (scenario, plan) => query("check", scenario, plan),
  bound: (scenario, plan, signal) => solve("bound", [scenario, plan], { signal }),
};

export const store = createStore(solver, { scenario: firstScenario as Scenario, method: "auto", seed: 1 });

export { durationOf, positionAt, servedAt } from "./flightpath";
export { nodeName } from "./items";
export type { Doc, Flight, Overlay, Result, Shown, Status, View } from "./types";
