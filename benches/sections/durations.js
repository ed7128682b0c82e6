// From the bare minimum of time upwards: `auto` beside every published method, and beside itself with less time.

import { best, isValid, quality } from "../lib/goal.js";
import { scored } from "../lib/python.js";
import { PRESETS } from "../lib/scenarios.js";
import { code, digits, listed, paragraphs, percent, table } from "../lib/table.js";
import { planned, savedRun } from "../lib/wasm.js";

/** The durations, as multiples of the shortest. */
const MULTIPLES = [1, 1.01, 1.05, 1.15, 1.4, 2, 3, 5];
/** The published methods' slots, which keep their run short. */
const SLOTS = 40;
/** A closed loop has no least duration, so its shortest is this share of its preset's. */
const SHORTEST_LOOP = 0.2;

/** Each preset, and a layout of 3 to 8 random nodes on its site. */
function layouts(wasm) {
  return Object.entries(PRESETS).flatMap(([name, preset], index) => [
    [code(name), preset],
    [`${code(name)}, ${3 + index} random nodes`, wasm.randomLayout(preset, 3 + index, 1 + index)],
  ]);
}

/** The time of the straight flight at full speed, which no preset's obstacles cross. */
function shortest({ uav, mission }) {
  if (!uav.start) return SHORTEST_LOOP * mission.duration;
  const [x, y, z] = uav.end.map((end, axis) => end - uav.start[axis]);
  const { max_speed = Infinity, max_horizontal_speed = Infinity, max_vertical_speed = Infinity } = uav;
  return Math.max(
    Math.hypot(x, y, z) / max_speed,
    Math.hypot(x, y) / max_horizontal_speed,
    Math.abs(z) / max_vertical_speed,
  );
}

/** The least of `items` by `value`, if there are any. */
const least = (items) => items.toSorted((a, b) => a.value - b.value)[0];

async function ladder(wasm, layout) {
  const rungs = [];
  for (const duration of MULTIPLES.map((multiple) => multiple * shortest(layout))) {
    const scenario = { ...layout, mission: { goal: "max_min_rate", duration, slots: SLOTS } };
    const runs = [planned(wasm, scenario)];
    for (const { id } of wasm.methods().filter(({ id }) => id !== "auto" && !wasm.supports(scenario, id).length)) {
      // Under plain line of sight every paper applies, and the baselines of the others would add nothing.
      const isOwn = scenario.channel.model !== "line_of_sight" || id.startsWith("no-fly");
      if (isOwn || !id.includes("-")) runs.push(await savedRun(wasm, scenario, { method: id }));
    }
    rungs.push(runs);
  }
  const all = await scored(rungs.flat());
  const steps = rungs
    .map((runs) => all.splice(0, runs.length))
    .map(([own, ...others]) => ({ own, rival: best(others) }));
  const at = ({ own }) => `${digits(own.scenario.mission.duration)} s`;
  const ratios = steps
    .filter((step) => step.rival)
    .map((step) => ({ value: quality(step.own, step.rival), where: `${code(step.rival.plan.method)} at ${at(step)}` }));
  const kept = steps.flatMap((step, index) => {
    const earlier = steps.slice(0, index).filter(({ own }) => isValid(own));
    return earlier.map((before) => ({ value: quality(step.own, before.own), where: `${at(before)} to ${at(step)}` }));
  });
  return { span: `${at(steps[0])} to ${at(steps.at(-1))}`, ratio: least(ratios), kept: least(kept) };
}

export async function durations(wasm) {
  const results = [];
  for (const [name, layout] of layouts(wasm)) results.push({ name, ...(await ladder(wasm, layout)) });
  const loss = ({ value }) => (value < 1 ? percent(1 - value, 2) : "none");
  const rows = results.map(({ name, span, ratio, kept }) => [
    ...[name, span, percent(ratio.value, 2), ratio.where],
    ...[loss(kept), kept.value < 1 ? kept.where : ""],
  ]);
  const [ratio, kept] = ["ratio", "kept"].map((key) => least(results.map((result) => result[key])));
  return {
    durations: paragraphs(
      `The durations are ${listed(MULTIPLES)} times the shortest, and the published methods have ${SLOTS} slots.`,
      table(["Layout", "Durations", "Worst quality", "Beside", "Worst loss from more time", "From"], rows),
      `Quality: ${percent(ratio.value, 2)} at least. Worst loss from more time: ${loss(kept)}.`,
    ),
  };
}
