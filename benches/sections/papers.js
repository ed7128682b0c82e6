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

/** The scorer's report on the peer's plan, and the median CPU seconds of three runs, without Python's start-up. */
function peer(preset, method) {
  const runs = [1, 2, 3].map(() => runPython("cvxpy_peer.py", PRESETS[preset], method).figures.at(-1));
  return { report: runs[0], seconds: median(runs.map((run) => run.seconds)) };
}

export async function papers() {
  const wasm = await instantiate();
  const measured = new Map();
  const ours = (preset, method) => {
    const key = `${preset} ${method}`;
    if (!measured.has(key)) {
      const { value, seconds } = timed(PRESETS[preset], (scenario) => wasm.plan(scenario, { method }));
      measured.set(key, { report: score(PRESETS[preset], value), seconds });
    }
    return measured.get(key);
  };

  const columns = ["Preset", "Method", "Ours", "CVXPY", "Quality", "Our time", "CVXPY's time", "Speed-up"];
  let row = table("Published methods beside CVXPY", columns);
  const results = COVERED.map(([preset, method]) => {
    const [scenario, other, own] = [PRESETS[preset], peer(preset, method), ours(preset, method)];
    const quality = merit(scenario, figure(scenario, own.report), figure(scenario, other.report));
    const figures = [verdict(scenario, own.report), verdict(scenario, other.report), percent(quality, 2)];
    const speedUp = other.seconds / own.seconds;
    row(`\`${preset}\``, `\`${method}\``, ...figures, time(own.seconds), time(other.seconds), times(speedUp));
    return { speedUp, seconds: other.seconds };
  });
  note(`Speed-up: ${times(geometricMean(results.map((result) => result.speedUp)))} in geometric mean.`);

  const slowest = results.at(-1).seconds;
  row = table("Every method on its preset", ["Method", "As flown", "Time", "Of CVXPY's on `fastest-mission`"]);
  for (const { id, family } of wasm.methods().filter(({ family }) => family in HOME)) {
    const { report, seconds } = ours(HOME[family], id);
    row(`\`${id}\``, verdict(PRESETS[HOME[family]], report), time(seconds), percent(seconds / slowest));
  }
}
