// How near the bound proves `auto` to be to the best possible, and what the proof costs.

import { figure, merit, shown } from "../lib/goal.js";
import { ipopt } from "../lib/python.js";
import { PRESETS, RANDOM, town } from "../lib/scenarios.js";
import { median, note, percent, table, time } from "../lib/table.js";
import { instantiate, once, timed } from "../lib/wasm.js";

export async function gap({ reuse }) {
  const wasm = await instantiate();
  const prove = (scenario, run = timed) => {
    const plan = wasm.plan(scenario);
    const { value: bound, seconds } = run(scenario, (scenario) => wasm.bound(scenario, plan));
    const flown = figure(scenario, plan.report);
    return { flown, bound, seconds, gap: 1 - merit(scenario, flown, bound) };
  };
  const row = table("Proved gap", ["Scenario", "`auto`", "Bound", "Gap", "Bound's time", "IPOPT's time"]);
  const gaps = Object.entries(PRESETS).map(([name, scenario]) => {
    const { flown, bound, seconds, gap } = prove(scenario);
    const peer = time(ipopt(scenario, { reuse }).seconds) + (reuse ? " (saved)" : "");
    row(`\`${name}\``, shown(scenario, flown), shown(scenario, bound), percent(gap), time(seconds), peer);
    return gap;
  });
  const random = Object.values(RANDOM).map((scenario) => prove(scenario, once).gap);
  const large = prove(town({ nodes: 50, buildings: 500, duration: 300 }), once);
  note(
    `Median gap: ${percent(median(gaps))} over the presets, and ${percent(median(random))} over the random scenarios ` +
      `(${percent(Math.min(...random))} to ${percent(Math.max(...random))}). ` +
      `With 50 nodes among 500 buildings it is ${percent(large.gap)}, proved in ${time(large.seconds)}.`,
  );
}
