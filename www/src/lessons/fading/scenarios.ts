import file from "../../../../scenarios/rician-one.json";
import type { Channel, Scenario } from "../../solver";
import { fromFile, nodesAt } from "../scenarios";

type Rician = Extract<Channel, { model: "rician_outage" }>;

/** The paper's flight past one sensor. */
export const PAST_ONE = fromFile(file);

/** The challenge's flight, to which no figure shows the answer. */
export const PAST_ANOTHER: Scenario = {
  ...PAST_ONE,
  name: "Rician fading, another sensor",
  nodes: nodesAt([650, -100]),
  uav: { ...PAST_ONE.uav, start: [0, 300, 100] },
};

/** The paper's radio, with the node at the origin. */
export const OVER_ONE: Scenario = { ...PAST_ONE, nodes: nodesAt([0, 0]) };

export const withFading = (scenario: Scenario, change: Partial<Rician>): Scenario => ({
  ...scenario,
  channel: { ...(scenario.channel as Rician), ...change },
});
