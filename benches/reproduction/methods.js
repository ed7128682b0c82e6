// Every published method and baseline on its paper's preset.

import { figure, shown } from "../lib/goal.js";
import { scored } from "../lib/python.js";
import { PRESETS } from "../lib/scenarios.js";
import { code, table, time } from "../lib/table.js";
import { planned } from "../lib/wasm.js";

const HOMES = {
  rician: ["rician-one", "rician-four"],
  hybrid: ["urban-hybrid"],
  "no-fly": ["no-fly-zones"],
  blockage: ["two-buildings"],
  "expected-rate": ["fastest-mission"],
};

export async function methods(wasm) {
  const runs = Object.entries(HOMES).flatMap(([paper, presets]) => {
    const ids = wasm.methods().flatMap(({ id, family }) => (family === paper ? id : []));
    return presets.flatMap((preset) =>
      ids.map((method) => ({ preset, method, ...planned(wasm, PRESETS[preset], { method }) })),
    );
  });
  const rows = (await scored(runs)).map(({ preset, method, scenario, plan, report, seconds }) => [
    ...[code(preset), code(method), code(plan.stopped.reason), report.violations.map(code).join(", ")],
    ...[shown(scenario, plan.estimate, 4), shown(scenario, figure(scenario, report), 4), time(seconds)],
  ]);
  return { methods: table(["Preset", "Method", "Stopped", "Breaks", "Estimate", "Flown", "Time"], rows, 4) };
}
