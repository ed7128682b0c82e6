// `auto` beside IPOPT's best of 8 starts, with the independent scorer judging both.

import { quality, verdict } from "../lib/goal.js";
import { ipopt, scored } from "../lib/python.js";
import { PRESETS, RANDOM } from "../lib/scenarios.js";
import { code, geometricMean, paragraphs, percent, range, table, time, times } from "../lib/table.js";
import { planned, timed } from "../lib/wasm.js";

const share = (value) => percent(value, 2);

async function compare(wasm, scenarios) {
  const peers = [];
  for (const scenario of Object.values(scenarios)) peers.push(await ipopt(scenario));
  const theirs = await scored(peers);
  const ours = await scored(Object.values(scenarios).map((scenario) => planned(wasm, scenario, {}, timed)));
  const qualities = ours.map((own, index) => quality(own, theirs[index]));
  const speedUps = ours.map((own, index) => theirs[index].seconds / own.seconds);
  const rows = Object.keys(scenarios).map((name, index) => [
    ...[code(name), verdict(ours[index]), verdict(theirs[index])],
    qualities[index] === undefined ? "" : share(qualities[index]),
    ...[time(ours[index].seconds), time(theirs[index].seconds), times(speedUps[index])],
  ]);
  const known = qualities.filter((value) => value !== undefined);
  const summary = (values, show) =>
    `${show(Math.min(...values))} at least, ${show(geometricMean(values))} in geometric mean`;
  const slowest = Math.max(...ours.map((own) => own.seconds));
  return {
    text: paragraphs(
      table(["Scenario", "`auto`", "IPOPT", "Quality", "`auto`'s time", "IPOPT's time", "Speed-up"], rows),
      `Quality: ${summary(known, share)}. Speed-up: ${summary(speedUps, times)}.`,
    ),
    headline:
      `${range(known, share)} as good, in ${time(slowest)} at most: ` +
      `${times(geometricMean(speedUps))} as fast in geometric mean`,
  };
}

export async function presets(wasm) {
  const { text, headline } = await compare(wasm, PRESETS);
  return { presets: text, "presets-headline": headline };
}

export async function random(wasm) {
  return { random: (await compare(wasm, RANDOM)).text };
}
