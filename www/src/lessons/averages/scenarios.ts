import file from "../../../../scenarios/fastest-mission.json";
import type { Channel, Scenario } from "../../solver";
import { fromFile } from "../scenarios";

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

/** The mission with another K-factor and shadowing, in dB. The paper has 15 and 10. */
export const withFading = (k: number, shadowing: number): Scenario => ({
  ...MISSION,
  channel: { ...(MISSION.channel as Probabilistic), fading: { rician_k_db: k, shadowing_db: shadowing } },
});
