import { openField } from "../scenarios";

export const ONE_NODE = openField("One node", [0, 0]);
export const TWO_HILLS = openField("Two hills", [90, 0], [420, 0], [500, 0]);
export const TWO_NODES = openField("Two nodes", [0, 0], [600, 0]);
export const FOUR_NODES = openField("Four nodes in an open field", [50, 80], [230, 80], [400, 250], [490, 380]);

/** The plain block descent of You and Zhang, for a clear channel. */
export const BLOCK_DESCENT = "rician-los";
