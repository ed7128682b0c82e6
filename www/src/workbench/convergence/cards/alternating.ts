// The two papers of You and Zhang, which run one algorithm on different rates.
import { only, type Card, type Line, type Subject } from "./card";
import {
  CLEAR_RATE,
  explainBlock,
  givenPath,
  LAST_SCHEDULE,
  levelLine,
  MAX_MIN,
  MOTION,
  scenarioParameters,
  scheduleLine,
  SHARES,
  SLOT_AVERAGE,
  SLOT_VARIABLES,
  stoppingRule,
} from "./shared";

const RICIAN = {
  paper: "You and Zhang, 2019, Algorithm 1",
  model:
    "r = log_{2}(1 + f(sin θ) · SNR), which holds but for the outage probability. The fading power f rises with the elevation θ, and is fitted by a logistic curve (14).",
  schedule: "P5",
};

const HYBRID = {
  paper: "You and Zhang, 2020, offline phase",
  model:
    "r = P_{L}(θ) log_{2}(1 + SNR), a lower bound (17) on the expected rate that counts a blocked link as nothing. The chance of line of sight P_{L} rises with the elevation θ.",
  schedule: "P6",
};

export function alternatingCard({ method, scenario, settings }: Subject): Card {
  const { paper, model, schedule } = method.startsWith("rician") ? RICIAN : HYBRID;
  const climbs = method === "rician" || method === "hybrid";
  const isStatic = method === "hybrid-static";
  const descent = only<Line>(
    { text: "q ← the straight flight, or a tour if it ends where it starts", blocks: ["first path"] },
    !climbs && levelLine("H_{min}"),
    { text: "repeat" },
    scheduleLine(schedule),
    { text: "x, y ← maximise the surrogate, with s and z fixed", source: "P8", indent: 1, blocks: ["horizontal path"] },
    climbs && {
      text: "z ← maximise the surrogate, with s, x and y fixed",
      source: "P10",
      indent: 1,
      blocks: ["altitude"],
    },
    { text: "until a round gains less than ε" },
    LAST_SCHEDULE,
  );
  const restriction = isStatic ? "q is given: only the schedule is chosen" : !climbs && "z[n] = H_{min}";
  return {
    paper,
    variables: SLOT_VARIABLES,
    problem: only(MAX_MIN, SLOT_AVERAGE, SHARES, MOTION, restriction),
    model: method.endsWith("-los") ? CLEAR_RATE : model,
    parameters: [...(isStatic ? [] : stoppingRule(settings.rician_stop)), ...scenarioParameters(scenario, true)],
    lines: isStatic ? givenPath("hover over the nodes’ centroid, at the best altitude", schedule) : descent,
    explain: explainBlock,
  };
}
