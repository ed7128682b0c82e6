// `auto` beside IPOPT's best of 8 starts, with the independent scorer judging both.

import { figure, merit, verdict } from "../lib/goal.js";
import { ipopt, score } from "../lib/python.js";
import { PRESETS, RANDOM } from "../lib/scenarios.js";
import { geometricMean, note, percent, table, time, times } from "../lib/table.js";
import { instantiate, timed } from "../lib/wasm.js";

/** Our plan's report, or undefined where `auto` finds none, and its CPU seconds. */
function ours(wasm, scenario) {
  try {
    const { value, seconds } = timed(scenario, (scenario) => wasm.plan(scenario));
    return { report: score(scenario, value), seconds };
  } catch (error) {
    if (error.kind !== "no_plan") throw error;
    return { report: undefined, seconds: NaN };
  }
}

async function compare(title, scenarios, reuse) {
  const wasm = await instantiate();
  const timing = reuse ? [] : ["IPOPT's time", "Speed-up"];
  const row = table(title, ["Scenario", "`auto`", "IPOPT", "Quality", "`auto`'s time", ...timing]);
  const qualities = [];
  const speedUps = [];
  for (const [name, scenario] of Object.entries(scenarios)) {
    const [peer, own] = [ipopt(scenario, { reuse }), ours(wasm, scenario)];
    let quality = "";
    if (!own.report || own.report.violations.length) {
      qualities.push(0);
    } else if (peer.report) {
      qualities.push(merit(scenario, figure(scenario, own.report), figure(scenario, peer.report)));
      quality = percent(qualities.at(-1), 2);
    }
    speedUps.push(peer.seconds / own.seconds);
    const results = [verdict(scenario, own.report), verdict(scenario, peer.report), quality, time(own.seconds)];
    row(`\`${name}\``, ...results, ...(reuse ? [] : [time(peer.seconds), times(speedUps.at(-1))]));
  }
  const range = (values, show) =>
    `${show(Math.min(...values))} at least, ${show(geometricMean(values))} in geometric mean`;
  const speed = reuse ? "" : ` Speed-up: ${range(speedUps, times)}.`;
  note(`Quality: ${range(qualities, (share) => percent(share, 2))}.${speed}`);
}

export const presets = ({ reuse }) => compare("Presets", PRESETS, reuse);
export const random = ({ reuse }) => compare("Random scenarios", RANDOM, reuse);
