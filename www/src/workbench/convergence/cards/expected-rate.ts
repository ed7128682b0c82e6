import type { Step } from "../../../solver";
import { formatNumber, formatPercent, formatQuantity } from "../../../ui/format";
import { exact, only, type Card, type Line, type Parameter, type Subject } from "./card";
import {
  detail,
  explainBlock,
  HOVER_AND_FLY,
  levelLine,
  penaltyRule,
  scenarioParameters,
  scheduleLine,
  SHARES,
  SLOT_VARIABLES,
  stoppingRule,
} from "./shared";

/** A slack below this, in bit/s/Hz, is the conic solver's rounding. */
const NO_SLACK = 1e-4;

/** Blocks that put another flight in place, which the slack that they carry does not describe. */
const REPLACEMENTS: Record<string, string> = {
  restart:
    "The cheap slack of the first rounds drew the path too far from a node to come back. The method starts again, at the highest penalty.",
  "least margin": "Of all the margins tried, this is the least whose flight meets the true demand.",
  "shortest valid round":
    "The last flight misses the demand as flown, so the shortest earlier one that meets it is returned.",
};

/** Whether a step's flight leaves some node short of its demand, even by the method's own model. */
export const fallsShort = (step: Step): boolean =>
  (detail(step, "slack") ?? 0) > NO_SLACK && !Object.hasOwn(REPLACEMENTS, step.block);

const seconds = ({ objective }: Step): string => formatQuantity(objective, "s");
const lack = (step: Step): string => formatQuantity(detail(step, "slack"), "bit/s/Hz", 2);

function explain(steps: readonly Step[], index: number): string {
  const step = steps[index];
  const penalty = detail(step, "penalty");
  if (!step || penalty === undefined) return explainBlock(steps, index);
  const replacement = REPLACEMENTS[step.block];
  if (replacement) return replacement;

  const margin = detail(step, "margin") ?? 0;
  const aim =
    margin > 0
      ? ` The target is ${formatPercent(margin, 2)} above the demand, since the last flight fell short as flown.`
      : "";
  const shortest = steps.slice(0, index + 1).reduce((best, each) => (each.objective < best.objective ? each : best));
  if (!fallsShort(step)) {
    const dip = fallsShort(shortest)
      ? ` The ${seconds(shortest)} at step ${steps.indexOf(shortest)} was never a plan that works: it left the worst node ${lack(shortest)} short, while a low penalty η made that cheap. The rise since is the cost of meeting the demand.`
      : "";
    return `The slack ρ is 0: by the method’s model, ${seconds(step)} meets the demand.${dip}${aim}`;
  }
  const cost = `The method minimises T + ηρ, not T, and this flight leaves the worst node ρ = ${lack(step)} short.`;
  return step.objective > shortest.objective
    ? `${cost} The penalty has grown to η = ${formatNumber(penalty)}, so that shortfall now costs more than the seconds that cure it. T rises from its low of ${seconds(shortest)} as ρ falls.${aim}`
    : `${cost} At η = ${formatNumber(penalty)} that costs only ${formatQuantity(penalty * (detail(step, "slack") ?? 0), "s", 2)}, so the flight shortens by starving the nodes. It is not yet a valid plan.${aim}`;
}

/** The variables that each scheme's second block moves, and what it holds fixed. */
const SCHEMES: Record<string, { moves: string; restriction: string }> = {
  "expected-rate-fixed-slot": { moves: "q, δ", restriction: "δ[n] = δ: all slots are equally long" },
  "expected-rate-fixed-altitude": { moves: "x, y, δ", restriction: "z[n] = H_{min}" },
  "expected-rate-fixed-path": { moves: "δ", restriction: "q is given" },
};

export function expectedRateCard({ method, scenario, settings }: Subject): Card {
  const scheme = SCHEMES[method];
  const isAverage = method.startsWith("expected-rate-average");
  const [isTrusting, isGiven] = [method === "expected-rate-average", method === "expected-rate-fixed-path"];
  const { mission } = scenario;
  const needs = mission.goal === "min_time" && mission.min_rate === undefined ? "D_{min} / (T × bandwidth)" : "R_{min}";
  return {
    paper: "Park and Lee, Algorithm 1",
    variables: `${SLOT_VARIABLES} of its δ[n] seconds`,
    problem: only(
      "minimise T + ηρ, where T = Σ_{n} δ[n] and the slack ρ ≥ 0",
      `(1/T) Σ_{n} δ[n] s_{k}[n] r_{k}(q[n]) ≥ ${needs} − ρ for every node`,
      SHARES,
      "‖q[n] − q[n−1]‖ ≤ Vδ[n], δ[n] ≤ δ_{max}, H_{min} ≤ z[n] ≤ H_{max}",
      scheme?.restriction,
    ),
    model: isAverage
      ? "r = P_{L} log_{2}(1 + SNR_{LoS}) + (1 − P_{L}) log_{2}(1 + SNR_{NLoS}), each at its mean gain (20). By Jensen’s inequality that is more than fading delivers."
      : "r is a lower bound (29) on the expected rate. Each fading distribution is cut into steps of equal chance, and each step counts at its lowest gain.",
    parameters: [
      ...penaltyRule(
        settings.expected_rate_penalty,
        "Penalty on the slack, scaled to a mission of 80 s and 2.4 bit/s/Hz",
      ),
      ...only<Parameter>(!isAverage && ["", "Steps of a fading distribution", exact(settings.expected_rate_steps)]),
      ...stoppingRule(settings.expected_rate_stop),
      ...scenarioParameters(scenario, true),
    ],
    lines: only<Line>(
      { text: `q ← ${isGiven ? HOVER_AND_FLY : "a slow tour of the nodes"}`, blocks: ["first path"] },
      method === "expected-rate-fixed-altitude" && levelLine("H_{min}"),
      { text: "repeat" },
      scheduleLine("SP1"),
      {
        text: `${scheme?.moves ?? "q, δ"}, ρ ← minimise T + ηρ on the surrogate`,
        source: "SP2-1",
        indent: 1,
        blocks: [isGiven ? "slot lengths" : "path and slot lengths"],
      },
      { text: "η ← κη", indent: 1 },
      { text: "until ρ = 0 and a round changes T by less than ε" },
      { text: "if ρ never closes: start again, once, at the highest η", source: "ours", blocks: ["restart"] },
      {
        text: "s ← the best schedule for the rates along each slot",
        source: "ours",
        blocks: ["schedule along the path"],
      },
      method === "expected-rate-average-margin"
        ? {
            text: "repeat all this, to find the least margin on the target that meets the true demand",
            blocks: ["least margin"],
          }
        : !isTrusting && { text: "if it falls short as flown: raise the target, and repeat", source: "ours" },
      !isTrusting && {
        text: "failing that: return the shortest valid round",
        source: "ours",
        blocks: ["shortest valid round"],
      },
    ),
    explain,
  };
}
