import type { Scenario } from "../../solver";
import { openField } from "../scenarios";

export const ONE_NODE = openField("One node", [0, 0]);
export const TWO_HILLS = openField("Two hills", [90, 0], [420, 0], [500, 0]);
export const TWO_NODES = openField("Two nodes", [0, 0], [600, 0]);
export const FOUR_NODES = openField("Four nodes in an open field", [50, 80], [230, 80], [400, 250], [490, 380]);

/** The replayed run. Its nodes are not the challenge's, and nor is its answer: there is no time to visit them. */
export const ZIGZAG: Scenario = {
  ...openField("Four nodes in a zigzag", [130, 350], [270, 390], [370, 200], [540, 380]),
  mission: { goal: "max_min_rate", duration: 45, slots: 45 },
};

/** What a node's circuits draw besides the transmit power, in watts. */
export const IDLE_POWER = 0.1;

/** The plain block descent of You and Zhang, for a clear channel. */
export const BLOCK_DESCENT = "rician-los";
