// The published methods beside the same algorithms in CVXPY, with the independent scorer judging both.

import { figure, merit, verdict } from "../lib/goal.js";
import { runPython, score } from "../lib/python.js";
import { PRESETS } from "../lib/scenarios.js";
import { geometricMean, median, note, percent, table, time, times } from "../lib/table.js";
import { instantiate, timed } from "../lib/wasm.js";

/** The presets that the peer covers, each with its paper's method. The last is the peer's slowest. */
const COVERED = [
  ["rician-one", "rician"],
  ["rician-four", "rician"],
  ["urban-hybrid", "hybrid"],
  ["fastest-mission", "expected-rate"],
];

/** The preset of each paper. */
const HOME = {
  rician: "rician-four",
  hybrid: "urban-hybrid",
  "no-fly": "no-fly-zones",
  blockage: "two-buildings",
  "expected-rate": "fastest-mission",
};

/** The scorer's report on the peer's plan, and its median CPU seconds without Python's start-up. */
function peer(preset, method) {
  const run = () => runPython("cvxpy_peer.py", PRESETS[preset], method).figures.at(-1);
  const first = run();
  const runs = first.seconds < 3 ? [first, run(), run()] : [first];
  return { report: first, seconds: median(runs.map(({ seconds }) => seconds)) };
}

/** The CPU seconds of one call of `work`. */
function once(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export async function papers() {
  const wasm = await instantiate();
  const columns = ["Preset", "Method", "Ours", "CVXPY", "Quality", "Our time", "CVXPY's time", "Speed-up"];
  let row = table("Published methods beside CVXPY", columns);
  const results = COVERED.map(([preset, method]) => {
    const [scenario, other] = [PRESETS[preset], peer(preset, method)];
    const { value, seconds } = timed(scenario, (scenario) => wasm.plan(scenario, { method }));
    const own = { report: score(scenario, value), seconds };
    const quality = merit(scenario, figure(scenario, own.report), figure(scenario, other.report));
    const figures = [verdict(scenario, own.report), verdict(scenario, other.report), percent(quality, 2)];
    const speedUp = other.seconds / own.seconds;
    row(`\`${preset}\``, `\`${method}\``, ...figures, time(own.seconds), time(other.seconds), times(speedUp));
    return { speedUp, seconds: other.seconds };
  });
  note(`Speed-up: ${times(geometricMean(results.map((result) => result.speedUp)))} in geometric mean.`);

  const slowest = results.at(-1).seconds;
  row = table("Every method on its preset", ["Method", "Time", "Of CVXPY's on `fastest-mission`"]);
  for (const { id, family } of wasm.methods().filter(({ family }) => family in HOME)) {
    const seconds = once(() => wasm.plan(PRESETS[HOME[family]], { method: id }));
    row(`\`${id}\``, time(seconds), percent(seconds / slowest));
  }
}
