// How near the bound proves `auto` to be to the best possible, and what the proof costs.

import { figure, merit, shown } from "../lib/goal.js";
import { scored } from "../lib/python.js";
import { PRESETS, RANDOM, town } from "../lib/scenarios.js";
import { code, median, paragraphs, percent, range, table, time } from "../lib/table.js";
import { once, planned, timed } from "../lib/wasm.js";

/** For a scored run: its figure as `flown`, the `bound`, the `gap` between them, and the proof's CPU `seconds`. */
export function prove(wasm, { scenario, plan, report }, measure = once) {
  const { value: bound, seconds } = measure(scenario, (scenario) => wasm.bound(scenario, plan));
  const flown = figure(scenario, report);
  return { scenario, flown, bound, seconds, gap: 1 - merit(scenario, flown, bound) };
}

export function gapSummary(proofs) {
  const gaps = proofs.map((proof) => proof.gap);
  return `${percent(median(gaps))} in the median, from ${range(gaps, percent)}`;
}

export async function gap(wasm) {
  const proveAll = async (scenarios, measure) => {
    const runs = await scored(Object.values(scenarios).map((scenario) => planned(wasm, scenario)));
    return runs.map((run) => prove(wasm, run, measure));
  };
  const [presets, random] = [await proveAll(PRESETS, timed), await proveAll(RANDOM)];
  const [large] = await proveAll([town({ nodes: 50, buildings: 500, duration: 300 })]);
  const rows = presets.map(({ scenario, flown, bound, gap, seconds }, index) => [
    code(Object.keys(PRESETS)[index]),
    ...[shown(scenario, flown), shown(scenario, bound), percent(gap), time(seconds)],
  ]);
  return {
    gap: paragraphs(
      table(["Scenario", "`auto`", "Bound", "Gap", "Bound's time"], rows),
      `On the presets the gap is ${gapSummary(presets)}. On the random scenarios it is ${gapSummary(random)}. ` +
        `With 50 nodes among 500 buildings it is ${percent(large.gap)}, proved in ${time(large.seconds)}.`,
    ),
    "gap-headline": gapSummary(presets),
    "gap-random-headline": gapSummary(random),
  };
}
