// The Python side: the peers and the independent scorer.

import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { pythonWith } from "../../scripts/lib/python.js";
import { ROOT, SetupError } from "../../scripts/lib/run.js";
import { cached, hash, slot } from "./cache.js";
import { median } from "./table.js";

const PEERS = path.join(ROOT, "benches/peers");
const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1", RAYON_NUM_THREADS: "1" };

const sourceOf = (...scripts) => scripts.map((script) => hash(readFileSync(path.join(PEERS, script))));

/** What a peer's result depends on besides its input. Its time holds for one kind of processor only. */
const setUpOf = (script) => [sourceOf(script, "common.py"), os.cpus()[0]?.model];

/** Runs a script of benches/peers on one thread, and returns what it prints. */
async function runScript(script, words) {
  const python = await pythonWith("benches/peers/requirements.txt", "bench/venv");
  const options = { encoding: "utf8", maxBuffer: 1 << 28, env: { ...process.env, ...ONE_THREAD } };
  const { stdout, stderr, error } = spawnSync(python, [path.join(PEERS, script), ...words], options);
  if (error || stderr.includes("Traceback")) throw new SetupError(`${script} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr };
}

const jsonLines = (text) =>
  text
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));

/** Runs a script on `input` as a JSON file. Returns the JSON of its `output`, if any, and its `figures` on stderr. */
async function runPython(script, input, ...words) {
  const given = slot("input", [process.pid]);
  given.write(input);
  const { stdout, stderr } = await runScript(script, [given.file, ...words]).finally(() => rmSync(given.file));
  return { output: stdout ? JSON.parse(stdout) : undefined, figures: jsonLines(stderr) };
}

/** Random scenarios and plans, valid or not, each with the scorer's report. */
export function scoredCases(count, seed) {
  return cached("cases", [sourceOf("scored_cases.py", "score.py", "vehicle.py"), count, seed], async () => {
    return jsonLines((await runScript("scored_cases.py", [String(count), String(seed)])).stdout);
  });
}

/** Each of `runs`, which have a `scenario` and perhaps a `plan`, with the scorer's `report` on that plan. */
export async function scored(runs) {
  const scorer = sourceOf("score.py", "vehicle.py");
  const cases = runs.map(({ scenario, plan }) => {
    if (!plan) return undefined;
    const input = { scenario, plan: { waypoints: plan.waypoints, transmissions: plan.transmissions } };
    return { input, place: slot("score", [scorer, input]) };
  });
  const missing = cases.filter((one) => one && !one.place.read());
  if (missing.length) {
    const inputs = missing.map((one) => one.input);
    const { output: reports } = await runPython("score_all.py", inputs);
    missing.forEach((one, index) => one.place.write(reports[index]));
  }
  return runs.map((run, index) => ({ ...run, report: cases[index]?.place.read() }));
}

/** IPOPT's best `plan` of 8 starts, unless none was valid, and the CPU `seconds` of the 8. */
export async function ipopt(scenario) {
  const run = await cached("ipopt", [setUpOf("ipopt_peer.py"), scenario], async () => {
    const { output: plan, figures } = await runPython("ipopt_peer.py", scenario, "8");
    return { plan, seconds: figures.reduce((sum, start) => sum + start.seconds, 0) };
  });
  return { ...run, scenario };
}

/** A published method in CVXPY: its `plan`, its `rounds`, and its median CPU `seconds` without Python's start-up. */
export async function cvxpy(scenario, method) {
  const run = await cached("cvxpy", [setUpOf("cvxpy_peer.py"), scenario, method], async () => {
    const solve = () => runPython("cvxpy_peer.py", scenario, method);
    const first = await solve();
    const { seconds, iterations } = first.figures.at(-1);
    const runs = seconds < 1 ? [first, await solve(), await solve()] : [first];
    return { plan: first.output, rounds: iterations, seconds: median(runs.map((run) => run.figures.at(-1).seconds)) };
  });
  return { ...run, scenario };
}
