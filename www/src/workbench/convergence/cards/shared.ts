// The parts of the cards that several methods have in common.
import type { PenaltyRule, Scenario, Step, StoppingRule } from "../../../solver";
import { DEFAULT_SLOTS } from "../../../state/goal";
import { exact, only, type Line, type Parameter } from "./card";

export const SLOT_VARIABLES = "In slot n the UAV is at q[n], and node k has the share s_{k}[n]";
export const MAX_MIN = "maximise min_{k} R_{k}, the worst node’s average rate";
export const SLOT_AVERAGE = "R_{k} = (1/N) Σ_{n} s_{k}[n] r_{k}(q[n])";
export const SHARES = "Σ_{k} s_{k}[n] ≤ 1, s_{k}[n] ≥ 0: one node talks at a time";
export const MOTION = "‖q[n] − q[n−1]‖ ≤ Vδ, H_{min} ≤ z[n] ≤ H_{max}, with the ends fixed or joined";
export const CLEAR_RATE = "r = log_{2}(1 + SNR), as if every link were clear and steady.";

export const scheduleLine = (source: string): Line => ({
  text: "s ← the best schedule for this path",
  source,
  indent: 1,
  blocks: ["schedule"],
});

export const LAST_SCHEDULE: Line = {
  text: "s ← the best schedule for the final path",
  blocks: ["schedule"],
  when: "after",
};

export const levelLine = (altitude: string): Line => ({ text: `z ← ${altitude}`, blocks: ["fixed altitude"] });

/** The pseudocode of a method that is given its path. */
export const givenPath = (path: string, source: string): Line[] => [
  { text: `q ← ${path}`, blocks: ["first path"] },
  { ...scheduleLine(source), indent: 0 },
];

export const HOVER_AND_FLY = "a tour at full speed that hovers over each node";

export const stoppingRule = ({ tolerance, most_rounds }: StoppingRule): Parameter[] => [
  ["ε", "Change in a round that ends the descent, as a share", exact(tolerance)],
  ["", "Most rounds", exact(most_rounds)],
];

export const penaltyRule = ({ first, growth, last }: PenaltyRule, meaning: string): Parameter[] => [
  ["η", meaning, `${exact(first)} to ${exact(last)}`],
  ["κ", "Its growth in a round", exact(growth)],
];

/** The mission, the UAV and the radio. */
export function scenarioParameters({ nodes, mission, uav, radio, channel }: Scenario, hasSlots: boolean): Parameter[] {
  const given = (symbol: string, meaning: string, value: number | undefined, unit?: string): Parameter | false =>
    value !== undefined && [symbol, meaning, exact(value, unit)];
  const slots = hasSlots ? (mission.slots ?? DEFAULT_SLOTS) : undefined;
  const aims =
    mission.goal === "max_min_rate"
      ? [
          given("T", "Duration", mission.duration, "s"),
          given("δ", "Length of a slot, T/N", slots && mission.duration / slots, "s"),
        ]
      : [
          given("R_{min}", "Rate that each node needs", mission.min_rate, "bit/s/Hz"),
          given("D_{min}", "Data that each node needs", mission.min_data_mbit, "Mbit"),
          given("δ_{max}", "Longest slot", slots && mission.max_slot, "s"),
        ];
  return only<Parameter>(
    given("K", "Nodes", nodes.length),
    given("N", "Time slots", slots),
    ...aims,
    given("V", "Speed in 3D", uav.max_speed, "m/s"),
    given("V_{xy}", "Horizontal speed", uav.max_horizontal_speed, "m/s"),
    given("V_{z}", "Vertical speed", uav.max_vertical_speed, "m/s"),
    ["H", "Altitude", `${exact(uav.min_altitude)} to ${exact(uav.max_altitude, "m")}`],
    given("P", radio.power_control ? "Average power" : "Transmit power", radio.power_dbm, "dBm"),
    given("P_{peak}", "Peak power", radio.power_control?.peak_dbm, "dBm"),
    given("σ^{2}", "Noise", radio.noise_dbm, "dBm"),
    given("Γ", "SNR gap", radio.snr_gap_db, "dB"),
    given("β_{0}", "Gain at 1 m", channel.gain_db, "dB"),
    given("α", "Path-loss exponent", channel.exponent),
    ...("nlos_gain_db" in channel
      ? [
          given("β_{N}", "NLoS gain at 1 m", channel.nlos_gain_db, "dB"),
          given("α_{N}", "NLoS exponent", channel.nlos_exponent),
          given("K_{R}", "Rician K", channel.fading?.rician_k_db, "dB"),
          given("σ_{S}", "Shadowing", channel.fading?.shadowing_db, "dB"),
        ]
      : []),
    channel.model === "probabilistic_los" && [
      "P_{L}",
      "Chance of line of sight",
      Object.entries(channel.los_probability)
        .flatMap(([name, value]) => (typeof value === "number" ? [`${name}\u00a0=\u00a0${exact(value)}`] : []))
        .join(", "),
    ],
    channel.model === "rician_outage" && [
      "K_{R}",
      "Rician K, from the horizon to overhead",
      `${exact(channel.k_min_db)} to ${exact(channel.k_max_db, "dB")}`,
    ],
    channel.model === "rician_outage" && given("p_{out}", "Outage probability", channel.outage),
  );
}

const SURROGATE =
  "The rate is not concave, so a concave surrogate that touches it at the present path stands in for it.";

const BLOCKS: Record<string, string> = {
  "first path":
    "The starting point. Every later step is a small improvement, so this choice decides which optimum is found.",
  "fixed altitude": "The path is brought to this scheme’s altitude, as fast as the ends and the UAV allow.",
  schedule:
    "With the path held still, every rate is a number, and the best sharing of the slots is a linear programme.",
  "horizontal path": `With the schedule and the altitude held still, the path moves towards the nodes that it serves. ${SURROGATE}`,
  altitude: `With the rest held still, climbing buys a steeper link at the price of a longer one. ${SURROGATE}`,
  path: `With the schedule held still, the path moves in 3D. ${SURROGATE}`,
  "path and slot lengths":
    "With the schedule held still, the path and the slots’ lengths move together. A slot’s data is its length times its rate, a product that the quadratic transform makes concave.",
  power: "With the path and the schedule held still, power goes to the slots in which it buys most rate.",
  "whole slots":
    "The penalty left some slots shared. Each now goes to the node with most of it, which can cost a little rate.",
};

/** What a block does, whatever the paper. */
export const explainBlock = (steps: readonly Step[], index: number): string => BLOCKS[steps[index]?.block ?? ""] ?? "";

/** A figure of a step's details, if it has that one. */
export const detail = (step: Step | undefined, name: string): number | undefined => step?.details[name]?.[0];
