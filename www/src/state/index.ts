/** The workbench's one store, wired to the Wasm solver. */
import firstScenario from "../../../scenarios/rician-four.json";
import { query, solve } from "../solver";
import { Store } from "./store";
import type { Scenario, Solver } from "./types";

/** Abandoning a proof or a search costs a worker, so none starts until edits have paused this long, in milliseconds. */
const BACKGROUND_DELAY = 250;
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, BACKGROUND_DELAY));

const solver: Solver = {
  validate: (scenario) => query("validate", scenario),
  plan: (scenario, options, { onStep, signal }) => solve("plan", [scenario, options, onStep], { signal }),
  async improve(scenario, effort, { onStep, signal }) {
    await pause();
    return solve("plan", [scenario, { method: "auto", effort }, onStep], { signal });
  },
  check: (scenario, plan) => query("check", scenario, plan),
  async bound(scenario, plan, signal) {
    await pause();
    return solve("bound", [scenario, plan], { signal });
  },
};

export const store = new Store(solver, { scenario: firstScenario as Scenario, method: "auto", seed: 1 });

export { durationOf, positionAt, servedAt } from "./flightpath";
export { nodeName } from "./items";
export type { Doc, Flight, Overlay, Result, Shown, Status, View } from "./types";
