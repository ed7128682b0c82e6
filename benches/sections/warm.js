// Replanning from the last plan after one node has moved, as the page does during a drag.

import { quality } from "../lib/goal.js";
import { scored } from "../lib/python.js";
import { PRESETS } from "../lib/scenarios.js";
import { code, median, percent, table, time } from "../lib/table.js";
import { planned, timed } from "../lib/wasm.js";

/** The scenario with one node moved by 2% of the site's width, each node in a direction of its own. */
function moved(scenario, index) {
  const xs = [
    ...scenario.nodes.map((node) => node.x),
    ...[scenario.uav.start, scenario.uav.end].flatMap((end) => end?.[0] ?? []),
  ];
  const [step, angle] = [0.02 * (Math.max(...xs) - Math.min(...xs)), 1 + 2.4 * index];
  const { x, y } = scenario.nodes[index];
  const node = { ...scenario.nodes[index], x: x + step * Math.cos(angle), y: y + step * Math.sin(angle) };
  return { ...scenario, nodes: scenario.nodes.with(index, node) };
}

export async function warm(wasm) {
  const rows = [];
  for (const [name, before] of Object.entries(PRESETS)) {
    const edits = before.nodes.map((_, index) => moved(before, index));
    const replan = (options) => scored(edits.map((after) => planned(wasm, after, options, timed)));
    const [cold, warm] = [await replan({}), await replan({ start_from: wasm.plan(before) })];
    const [coldTime, warmTime] = [cold, warm].map((runs) => median(runs.map((run) => run.seconds)));
    const worst = Math.min(...warm.map((run, index) => quality(run, cold[index])));
    rows.push([code(name), time(coldTime), time(warmTime), percent(warmTime / coldTime, 0), percent(worst, 2)]);
  }
  return { warm: table(["Scenario", "Cold", "Warm", "Warm over cold", "Worst quality beside cold"], rows) };
}
