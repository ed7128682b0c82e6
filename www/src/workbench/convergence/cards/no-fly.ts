import type { Step } from "../../../solver";
import { formatNumber } from "../../../ui/format";
import { exact, only, type Card, type Line, type Subject } from "./card";
import { detail, explainBlock, MAX_MIN, penaltyRule, scenarioParameters, SLOT_VARIABLES, stoppingRule } from "./shared";

function explain(steps: readonly Step[], index: number): string {
  const penalty = detail(steps[index], "penalty");
  if (steps[index]?.block !== "schedule" || penalty === undefined) return explainBlock(steps, index);
  return (
    `A slot must go wholly to one node, which a linear programme cannot ask. So each share s pays η · s(1 − s), which is 0 only at 0 and 1. ` +
    `At η = ${formatNumber(penalty)}, making a shared slot whole can cost a little rate.`
  );
}

export function noFlyCard({ method, scenario, settings }: Subject): Card {
  const hasPower = scenario.radio.power_control !== undefined;
  const expands = method === "no-fly";
  return {
    paper: "Heo, Park and Lee, Algorithm 1",
    variables: `${SLOT_VARIABLES} and the power p[n], for δ[n] seconds`,
    problem: only(
      MAX_MIN,
      "R_{k} = (1/T) Σ_{n} δ[n] s_{k}[n] r_{k}(q[n], p[n]), Σ_{n} δ[n] = T",
      "s_{k}[n] ∈ {0, 1}, Σ_{k} s_{k}[n] ≤ 1",
      "‖q[n] − q[n−1]‖ ≤ Vδ[n]",
      hasPower && "p[n] ≤ P_{peak}, and at most P on average",
      expands
        ? "‖q[n] − c‖^{2} ≥ R^{2} + (Vδ[n]/2)^{2} for a zone of radius R at c, so that no segment cuts it (7)"
        : "‖q[n] − c‖ ≥ R for a zone of radius R at c, which a segment may still cut (5)",
    ),
    model: "r = log_{2}(1 + SNR), in line of sight (13).",
    parameters: [
      ...penaltyRule(settings.no_fly_penalty, "Penalty on shared slots"),
      ["γ", "Least lift of the logarithms in the quadratic transform", exact(settings.no_fly_lift)],
      ...stoppingRule(settings.no_fly_stop),
      ...scenarioParameters(scenario, true),
    ],
    lines: only<Line>(
      { text: "q ← a tour that hovers over each node", blocks: ["first path"] },
      { text: "s ← the best schedule, with slots shared", blocks: ["schedule"], when: "before" },
      { text: "repeat" },
      {
        text: `q, δ ← maximise the surrogate, beyond the tangents to the ${expands ? "expanded " : ""}circles`,
        source: "P3-2",
        indent: 1,
        blocks: ["path and slot lengths"],
      },
      { text: "s ← maximise the rate less η Σ s(1 − s); η ← κη", source: "P1-2", indent: 1, blocks: ["schedule"] },
      hasPower && { text: "p ← the best powers", source: "P2", indent: 1, blocks: ["power"] },
      { text: "until no slot is shared and a round gains less than ε" },
      {
        text: `if a slot is still shared: round s${hasPower ? ", and choose p again" : ""}`,
        blocks: ["whole slots", "power"],
        when: "after",
      },
    ),
    explain,
  };
}
