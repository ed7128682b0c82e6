import type { Scenario } from "../../../solver";
import { exact, only, type Card } from "./card";
import { MAX_MIN, scenarioParameters } from "./shared";

const BLOCKS: Record<string, string> = {
  "first tour":
    "A short tour of places from which each node can be served, with its best schedule. It is a valid plan before any optimising.",
  "direct flight": "The quickest route from the start to the end, with its best schedule.",
  "joint step":
    "Each hop serves one node, so moving a waypoint or lengthening a hop also moves a handover. Newton’s method then improves path, timing, schedule and power at once, where the papers take turns and stall.",
  "neighbourhood search":
    "No small step changes the order of visits. So part of the tour is taken out and put back in another order, or served from other places. Each move is judged at the nodes’ prices: what more data from each is worth.",
  calibration:
    "The best flight is refined on finer hops. Where the checker finds the model slightly off for a node, that node’s data is scaled to match, and the joint step runs again.",
  handovers:
    "Turns are merged until few handovers are left. That may cost 0.1% of the rate, and makes a schedule that a radio can keep.",
};

/** `effort` is the multiple of its usual search that was asked for. */
export function autoCard(scenario: Scenario, effort: number): Card {
  const isTimed = scenario.mission.goal === "min_time";
  return {
    paper: "Skyharvest’s own. Only a plan that the checker passes becomes a step",
    variables: "Hop i runs from q_{i} to q_{i+1} in t_{i} seconds, at the power p_{i}",
    problem: only(
      isTimed ? "minimise T = Σ_{i} t_{i}, while every R_{k} meets the demand" : `${MAX_MIN}, in Σ_{i} t_{i} = T`,
      "R_{k} = (1/T) Σ t_{i} r_{k}(q_{i}, q_{i+1}, p_{i}), over the straight hops i that serve node k",
      "‖q_{i+1} − q_{i}‖ ≤ Vt_{i}, H_{min} ≤ z_{i} ≤ H_{max}",
      "every hop is wholly outside the obstacles, and inside the flight area",
      scenario.channel.model === "blockage" && "a hop that counts as clear is wholly outside its node’s shadows",
      scenario.radio.power_control && "p_{i} ≤ P_{peak}, and at most P on average",
    ),
    model: "r is the scenario’s exact rate, averaged along the hop. There are no slots.",
    parameters: [
      ["", "Effort, as a multiple of the usual search", exact(effort)],
      ["", "Rate given up for fewer handovers, at most", "0.1%"],
      ...scenarioParameters(scenario, false),
    ],
    lines: [
      { text: "offer a short tour of the nodes, with its best schedule", blocks: ["first tour"] },
      { text: "offer the direct flight likewise", blocks: ["direct flight"] },
      { text: "for each of those flights" },
      { text: "give each hop its node, and each node its price", source: "LP", indent: 1 },
      { text: "q, t, p ← improve them all together", source: "Newton", indent: 1, blocks: ["joint step"] },
      { text: "repeat, for as long as the effort allows" },
      {
        text: "change the order of visits and the serving places; keep what gains at the current prices, after a joint step",
        indent: 1,
        blocks: ["neighbourhood search"],
      },
      { text: "refine the best, and match the model to the checker", blocks: ["calibration"] },
      { text: "keep the fewest handovers within 0.1% of the rate", blocks: ["handovers"] },
    ],
    explain: (steps, index) => BLOCKS[steps[index]?.block ?? ""] ?? "",
  };
}
