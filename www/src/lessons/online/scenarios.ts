import file from "../../../../scenarios/urban-hybrid.json";
import type { Environment, Policy, Scenario } from "../../solver";
import type { Option } from "../../ui";
import { east, north } from "../kit";
import { fromFile } from "../scenarios";

/** The paper's urban mission, lasting `duration` seconds. */
export const missionOf = (duration: number): Scenario => ({
  ...fromFile(file),
  mission: { goal: "max_min_rate", duration, slots: 50 },
});

/** Long enough to leave the UAV some time to spend as it sees fit. */
export const DURATION = 26;
export const MISSION = missionOf(DURATION);

/** The kind of city that the flights cross. */
export const TOWN: Environment = "urban";

/** The seed of the city that the race opens on, and that the challenge is set in. */
export const RACE_CITY = 4;

/** The waypoint whose decision is opened first: one at which the plan would listen to a hidden node. */
export const OPENING_DECISION = 30;

export const [EAST, NORTH] = [east(-20, 320), north(0, 300)];

export const ENVIRONMENTS: Option<Environment>[] = [
  { value: "suburban", label: "Suburban" },
  { value: "urban", label: "Urban" },
  { value: "dense_urban", label: "Dense" },
  { value: "high_rise", label: "High-rise" },
];

export const POLICY_NAMES: Record<Policy, string> = { none: "None", acs: "ACS", ja: "JA", clairvoyant: "Clairvoyant" };
