// How time and memory grow with the nodes, the buildings and the duration.

import { verdict } from "../lib/goal.js";
import { site } from "../lib/hard.js";
import { scored } from "../lib/python.js";
import { town } from "../lib/scenarios.js";
import { digits, table, time, times } from "../lib/table.js";
import { instantiate, planned, timed } from "../lib/wasm.js";

const BASE = { nodes: 5, buildings: 50, duration: 300 };
const CHANGES = [{}, { nodes: 50 }, { buildings: 500 }, { duration: 3000 }, { nodes: 50, buildings: 500 }];

/** The sites that are planned with 100 nodes, and then with 1,000. */
const CROWDED = {
  "Open field": { blocks: 25, channel: "urban", duration: 1200 },
  Town: { blocks: 17, channel: "blockage", duration: 1200 },
};

const COLUMNS = ["Rate", "Time", "Over the first", "Memory", "Over the first"];

/** Plans each scenario in an instance of its own, and sets it beside the first. */
async function growth(scenarios) {
  const unscored = [];
  for (const scenario of scenarios) {
    const wasm = await instantiate();
    unscored.push({ ...planned(wasm, scenario, {}, timed), megabytes: wasm.megabytes() });
  }
  const runs = await scored(unscored);
  return runs.map((run) => {
    const [slowing, swelling] = [run.seconds / runs[0].seconds, run.megabytes / runs[0].megabytes];
    const cells = [verdict(run), time(run.seconds), times(slowing), `${digits(run.megabytes)} MB`, times(swelling)];
    return { seconds: run.seconds, cells };
  });
}

export async function scale() {
  const sizes = CHANGES.map((change) => ({ ...BASE, ...change }));
  const towns = await growth(sizes.map(town));
  const rows = sizes.map((size, index) => [
    `${size.nodes}, ${size.buildings}, ${size.duration} s`,
    ...towns[index].cells,
  ]);
  const [crowds, largest] = [[], []];
  for (const [name, kind] of Object.entries(CROWDED)) {
    const [few, many] = await growth([100, 1000].map((nodes) => site({ ...kind, nodes }, 1)));
    crowds.push([`${name}, 100 nodes`, ...few.cells], [`${name}, 1,000 nodes`, ...many.cells]);
    largest.push(many.seconds);
  }
  return {
    scale: table(["Nodes, buildings, duration", ...COLUMNS], rows),
    "scale-nodes": table(["Site", ...COLUMNS], crowds),
    "scale-headline": `50 nodes among 500 buildings in ${time(towns.at(-1).seconds)}; 1,000 nodes in ${time(Math.max(...largest))}`,
  };
}
