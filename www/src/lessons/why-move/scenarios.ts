import type { Scenario } from "../../solver";
import { openField } from "../scenarios";

export const ONE_NODE = openField("One node", [0, 0]);
export const TWO_NODES = openField("Two nodes", [0, 0], [400, 0]);
export const THREE_NODES = openField("Three nodes in an open field", [110, 290], [290, 20], [480, 330]);

/** Too short a flight to pass over every node. */
export const HURRIED: Scenario = { ...THREE_NODES, mission: { goal: "max_min_rate", duration: 42, slots: 60 } };

/** A closed loop that may start anywhere. The least speed that a scenario may have stands for none. */
export const loopAt = (speed: number): Scenario => ({
  ...THREE_NODES,
  uav: { min_altitude: 50, max_altitude: 50, max_speed: Math.max(0.001, speed) },
});
