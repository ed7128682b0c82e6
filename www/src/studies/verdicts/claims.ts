// What the papers claim of each ready study, and how each claim is tested. No verdict is written here.
import type { Mean, StudyPoint } from "../../solver";
import { levelsOff, moves, peaks, ranks, startsLate, within, type Curve, type Judge } from "./judges";

export type Claim = [claim: string, judge: Judge];

const curveOf =
  (unit: string, read: (point: StudyPoint) => Mean | undefined) =>
  (method: string): Curve => ({
    name: ({ titleOf }) => `“${titleOf(method)}”`,
    unit,
    at({ points }, value) {
      const point = points.find((each) => each.method === method && each.value === value);
      return point && read(point);
    },
  });

const scaled = (share: Mean | undefined, by: number): Mean | undefined =>
  share && { mean: by * share.mean, error: share.error && by * share.error };

const rate = curveOf("bit/s/Hz", (point) => point.rate);
/** A short mission counts only if it meets the demand. */
const time = curveOf("s", (point) => (point.valid > 0 ? point.duration : undefined));
const violations = curveOf("%", (point) => scaled(point.violations, 100));
const named = (name: string, curve: Curve): Curve => ({ ...curve, name: () => name });

/** A method's estimate over its rate as flown. */
const promise = (name: string, method: string): Curve =>
  named(
    name,
    curveOf("times the rate flown", (point) => point.rate && scaled(point.estimated_rate, 1 / point.rate.mean))(method),
  );

/** The errors are taken as independent, which overstates them: the methods share their seeds. */
function combined(name: string, unit: string, a: Curve, b: Curve, combine: (a: Mean, b: Mean) => Mean): Curve {
  return {
    name: () => name,
    unit,
    at(results, value) {
      const [first, second] = [a.at(results, value), b.at(results, value)];
      return first && second && combine(first, second);
    },
  };
}

const lead = (name: string, a: Curve, b: Curve): Curve =>
  combined(name, a.unit, a, b, (first, second) => ({
    mean: first.mean - second.mean,
    error: first.error === undefined ? undefined : Math.hypot(first.error, second.error ?? 0),
  }));

const ratio = (name: string, over: string, a: Curve, b: Curve): Curve =>
  combined(name, `times ${over}`, a, b, (first, second) => {
    const mean = first.mean / second.mean;
    return { mean, error: first.error && Math.hypot(first.error, mean * (second.error ?? 0)) / second.mean };
  });

const [MORE, LESS] = [1, -1];
const [RISES, FALLS] = [1, -1];
const leads = (curves: Curve[], sign: number): Judge => ranks(curves, sign, { firstOnly: true });

const ricianLead = lead("The lead in rate", rate("rician"), rate("rician-los"));
const ricianGain = ratio("The rate", "the baseline’s", rate("rician"), rate("rician-los"));
const POLICIES = ["hybrid+clairvoyant", "hybrid+ja", "hybrid+acs", "hybrid+none"].map(rate);
const BLOCKAGE = ["blockage", "blockage-los", "blockage-fixed-altitude", "blockage-fixed-path"].map(rate);
const EXPECTED = ["", "-average-margin", "-fixed-slot", "-fixed-altitude", "-fixed-path"].map((scheme) =>
  time(`expected-rate${scheme}`),
);

const zoneClaims = (growth: string): Claim[] => [
  [
    `Checking only the waypoints enters a zone more often as ${growth}`,
    moves([violations("no-fly-waypoints-only")], RISES),
  ],
  [
    "Expanded circles never enter one",
    within(named("The share of plans that break a constraint", violations("no-fly")), [0, 0]),
  ],
  [
    "Expanding the circles costs next to no rate (within 2%)",
    within(ratio("The rate", "the baseline’s", rate("no-fly"), rate("no-fly-waypoints-only")), [0.98, Infinity]),
  ],
];

/** By the ID of the ready study. */
export const CLAIMS: Record<string, Claim[]> = {
  "rician-duration": [
    ["Planning for fading pays most when time is neither short nor long", peaks(ricianLead)],
    ["Its estimate is close to the rate flown (within 10%)", within(promise("Its estimate", "rician"), [0.9, 1.1])],
    ["The baseline’s estimate is not", within(promise("The baseline’s estimate", "rician-los"), [1.1, Infinity])],
  ],
  "rician-vertical-speed": [
    ["The gain over the baseline grows with the vertical speed", moves([ricianGain], RISES)],
    ["Then it levels off", levelsOff(named("The gain", ricianGain))],
  ],
  "rician-outage": [
    ["About 1.5 times the baseline’s rate at an outage of 0.01", within(ricianGain, [1.4, 1.6], 0.01)],
    ["Less as more outage is tolerated", moves([ricianGain], FALLS)],
  ],
  "rician-k-max": [
    ["The rate rises with the K-factor overhead", moves([rate("rician")], RISES)],
    ["The gain over the baseline first grows, then shrinks", peaks(ricianGain)],
  ],
  "hybrid-duration-offline": [
    ["Planning for the chance of line of sight beats assuming it", leads(["hybrid", "hybrid-los"].map(rate), MORE)],
    ["It does so at a fixed altitude too", leads(["hybrid-fixed-altitude", "hybrid-los"].map(rate), MORE)],
    ["A free altitude gains more", leads(["hybrid", "hybrid-fixed-altitude"].map(rate), MORE)],
    [
      "The gain fades as time grows",
      moves([lead("The lead over line of sight", rate("hybrid"), rate("hybrid-los"))], FALLS),
    ],
  ],
  "hybrid-duration-online": [
    ["The order is clairvoyant, JA, ACS, no adapting", ranks(POLICIES, MORE)],
    [
      "Adapting the schedule helps less as time grows",
      moves([lead("The gain of ACS", rate("hybrid+acs"), rate("hybrid+none"))], FALLS),
    ],
    ["Adapting the speed too keeps its gain", leads(["hybrid+ja", "hybrid+none"].map(rate), MORE)],
  ],
  "hybrid-nodes": [
    ["Every rate falls as nodes are added", moves([...POLICIES, rate("hybrid-static+acs")], FALLS)],
    [
      "A flight far outdoes a UAV that stays in one place (by half or more)",
      within(ratio("JA’s rate", "the static one", rate("hybrid+ja"), rate("hybrid-static+acs")), [1.5, Infinity]),
    ],
  ],
  "no-fly-radius": zoneClaims("zones grow"),
  "no-fly-count": zoneClaims("zones are added"),
  "blockage-duration": [
    ["Every scheme gains with time", moves(BLOCKAGE, RISES)],
    ["Theirs leads throughout", leads(BLOCKAGE, MORE)],
    ["The fixed path has no plan until there is time to visit every node", startsLate([rate("blockage-fixed-path")])],
  ],
  "blockage-power": [
    ["Every scheme gains with power", moves(BLOCKAGE, RISES)],
    ["Theirs leads throughout", leads(BLOCKAGE, MORE)],
    ["The baselines’ order is line of sight, fixed altitude, fixed path", ranks(BLOCKAGE.slice(1), MORE)],
  ],
  "blockage-nlos-exponent": [
    ["Every scheme loses as blocked links weaken", moves(BLOCKAGE, FALLS)],
    ["Theirs stays ahead", leads(BLOCKAGE, MORE)],
  ],
  "expected-rate-required": [
    ["Their missions are shorter than the average channel’s with a margin", leads(EXPECTED.slice(0, 2), LESS)],
    [
      "Most of all between 1.75 and 2.75 bit/s/Hz",
      peaks(lead("The time saved", time("expected-rate-average-margin"), time("expected-rate")), [1.75, 2.75]),
    ],
  ],
  "expected-rate-speed": [
    ["Every mission shortens with speed", moves(EXPECTED, FALLS)],
    ["The restricted schemes have no plan when the UAV is slow", startsLate(EXPECTED.slice(2))],
  ],
  "expected-rate-k": [
    ["Every mission shortens as K grows", moves(EXPECTED, FALLS)],
    ["The order is theirs, average channel, fixed slot, fixed altitude, fixed path", ranks(EXPECTED, LESS)],
  ],
  "expected-rate-margin": [
    ["Larger steps overshoot further", moves([time("expected-rate-average")], RISES)],
    ["No size of step catches their method", leads(["expected-rate", "expected-rate-average"].map(time), LESS)],
  ],
  "expected-rate-estimate": [
    [
      "The average channel always promises more than it delivers",
      within(promise("Its estimate", "expected-rate-average"), [1, Infinity]),
    ],
    ["Their lower bound always promises less", within(promise("Their estimate", "expected-rate"), [0, 1])],
  ],
};
