import type { Step } from "../../../solver";
import { exact, only, type Card, type Line, type Parameter, type Subject } from "./card";
import {
  CLEAR_RATE,
  detail,
  explainBlock,
  givenPath,
  HOVER_AND_FLY,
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

function explain(steps: readonly Step[], index: number): string {
  const [step, before] = [steps[index], steps[index - 1]];
  const sharpness = detail(step, "sharpness");
  if (!step || !before || step.block !== "schedule" || sharpness === detail(before, "sharpness"))
    return explainBlock(steps, index);
  const now =
    sharpness === undefined
      ? "is now the exact step: a ray is clear or it is not"
      : `has sharpened to a = ${exact(sharpness)}`;
  const effect =
    step.objective < before.objective
      ? "The objective falls, though the flight is no worse: blocked rays were counted as partly clear, and now count for less."
      : "A soft indicator counts a blocked ray as partly clear, which gives the path a slope to follow out of a shadow.";
  return `The indicator of line of sight ${now}. ${effect}`;
}

export function blockageCard({ method, scenario, settings }: Subject): Card {
  const [growth, softRounds] = settings.blockage_sharpening;
  const isLevel = method === "blockage-fixed-altitude";
  const isGiven = method === "blockage-fixed-path";
  const sharpens = method === "blockage" || isLevel;
  const seesShadows = sharpens || isGiven;
  const altitude = `${exact(settings.blockage_headroom, "m")} above the tallest roof`;
  const descent = only<Line>(
    { text: `q ← the best of a few short tours${sharpens ? "; a ← 1" : ""}`, blocks: ["first path"] },
    isLevel && levelLine(altitude),
    { text: "repeat" },
    scheduleLine("P2"),
    {
      text: `${isLevel ? "x, y" : "q"}${sharpens ? ", c" : ""} ← maximise the surrogate, beyond a plane at each building`,
      source: "P3-1",
      indent: 1,
      blocks: [isLevel ? "horizontal path" : "path"],
    },
    sharpens && { text: `a ← ${exact(growth)}a; after ${softRounds} rounds, Φ_{a} ← the exact step`, indent: 1 },
    { text: `until ${sharpens ? "Φ_{a} is exact and " : ""}a round gains less than ε` },
    LAST_SCHEDULE,
  );
  return {
    paper: "Park, Heo and Lee, Algorithm 1",
    variables: SLOT_VARIABLES,
    problem: only(
      MAX_MIN,
      SLOT_AVERAGE,
      SHARES,
      MOTION,
      method === "blockage-waypoints-only"
        ? "q[n] is outside every building, which a segment may still cut (7)"
        : !isGiven && "q[n] is outside every building expanded by Vδ/2√2, so that no segment cuts it (Theorem 1)",
      sharpens && "c_{k}[n] ≤ Φ_{a}(β) at every sample of the ray, where β reaches 1 outside the building",
      isLevel && `z[n] is ${altitude}`,
      isGiven && "q is given: only the schedule is chosen",
    ),
    model: seesShadows
      ? "r = log_{2}(1 + c · SNR_{LoS} + (1 − c) · SNR_{NLoS}), where the indicator c is 1 for a ray that no building blocks (19)."
      : CLEAR_RATE,
    parameters: [
      ...only<Parameter>(
        seesShadows && ["U", "Pieces that a ray is cut into", exact(settings.blockage_pieces)],
        sharpens && ["a", "Sharpness of the indicator", `1 to ${exact(growth ** (softRounds - 1))}, then ∞`],
      ),
      ...(isGiven ? [] : stoppingRule(settings.blockage_stop)),
      ...scenarioParameters(scenario, true),
    ],
    lines: isGiven ? givenPath(HOVER_AND_FLY, "P2") : descent,
    explain,
  };
}
