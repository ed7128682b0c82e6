// How time and memory grow with the nodes, the buildings and the duration.

import { verdict } from "../lib/goal.js";
import { town } from "../lib/scenarios.js";
import { digits, note, table, time, times } from "../lib/table.js";
import { instantiate, timed } from "../lib/wasm.js";

const BASE = { nodes: 5, buildings: 50, duration: 300 };
const SIZES = [BASE, { nodes: 50 }, { buildings: 500 }, { duration: 3000 }, { nodes: 50, buildings: 500 }];

export async function scale() {
  const columns = ["Nodes, buildings, duration", "Rate", "Time", "Over the first", "Memory", "Over the first"];
  const row = table("Scale", columns);
  let first;
  for (const change of SIZES) {
    const size = { ...BASE, ...change };
    const [scenario, wasm] = [town(size), await instantiate()];
    const { value: plan, seconds } = timed(scenario, (scenario) => wasm.plan(scenario));
    const megabytes = wasm.megabytes();
    first ??= { seconds, megabytes };
    row(
      `${size.nodes}, ${size.buildings}, ${size.duration} s`,
      // Our checker judges these: the scorer tests every building at every 5 cm, which takes minutes here.
      verdict(scenario, { ...plan.report, violations: plan.report.violations.map((found) => found.constraint) }),
      ...[time(seconds), times(seconds / first.seconds)],
      ...[`${digits(megabytes)} MB`, times(megabytes / first.megabytes)],
    );
  }
  note("A town a kilometre square, under `blockage`. Memory is the Wasm instance's whole linear memory at its peak.");
}
