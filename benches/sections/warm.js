// Replanning from the last plan after one node has moved, as the page does during a drag.

import { figure, merit } from "../lib/goal.js";
import { PRESETS } from "../lib/scenarios.js";
import { median, note, percent, table, time } from "../lib/table.js";
import { instantiate, timed } from "../lib/wasm.js";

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

export async function warm() {
  const wasm = await instantiate();
  const row = table("Replanning", ["Scenario", "Cold", "Warm", "Warm over cold", "Worst quality beside cold"]);
  for (const [name, before] of Object.entries(PRESETS)) {
    const start_from = wasm.plan(before);
    const runs = before.nodes.map((_, index) => {
      const after = moved(before, index);
      const cold = timed(after, (scenario) => wasm.plan(scenario));
      const warm = timed(after, (scenario) => wasm.plan(scenario, { start_from }));
      const [warmFigure, coldFigure] = [warm, cold].map((run) => figure(after, run.value.report));
      const quality = warm.value.report.violations.length ? 0 : merit(after, warmFigure, coldFigure);
      return { cold: cold.seconds, warm: warm.seconds, quality };
    });
    const [cold, warm] = [median(runs.map((run) => run.cold)), median(runs.map((run) => run.warm))];
    const quality = Math.min(...runs.map((run) => run.quality));
    row(`\`${name}\``, time(cold), time(warm), percent(warm / cold, 0), percent(quality, 2));
  }
  note("Each node in turn moves by 2% of the site's width. Times are medians over the nodes.");
}
