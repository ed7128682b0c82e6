import file from "../../../../scenarios/fastest-mission.json";
import type { Channel, Fading, Scenario } from "../../solver";
import { east, north } from "../kit";
import { fromFile, nodesAt } from "../scenarios";

type Probabilistic = Extract<Channel, { model: "probabilistic_los" }>;

const PRESET = fromFile(file);

/** What every node must average, in bit/s/Hz. */
export const REQUIRED = 2.4;

/** The paper's mission, in fewer and longer slots so that it plans quickly. */
export const missionFor = (rate: number): Scenario => ({
  ...PRESET,
  mission: { goal: "min_time", min_rate: rate, slots: 80, max_slot: 0.75 },
});

export const MISSION = missionFor(REQUIRED);

export const [EAST, NORTH] = [east(-20, 320), north(0, 215)];

const CHANNEL = MISSION.channel as Probabilistic & { fading: Fading };

/** The mission with another K-factor or shadowing than the paper's. */
export const withFading = (change: Partial<Fading>): Scenario => ({
  ...MISSION,
  channel: { ...CHANNEL, fading: { ...CHANNEL.fading, ...change } },
});

/** One node beside the way, which needs far more than a flight over it collects. */
export const ONE_NODE_NEEDS = 10;
export const ONE_NODE: Scenario = { ...missionFor(ONE_NODE_NEEDS), nodes: nodesAt([150, 160]) };
