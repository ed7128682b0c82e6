// The Python side: the peers and the independent scorer.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT, SetupError, findProgram } from "../../scripts/lib/run.js";

const PEERS = path.join(ROOT, "benches/peers");
const CACHE = path.join(ROOT, ".cache/bench");
const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1", RAYON_NUM_THREADS: "1" };

/** The interpreter in `SKYHARVEST_PYTHON`, or that of a virtual environment, which is made on first use. */
function interpreter() {
  if (process.env.SKYHARVEST_PYTHON) return process.env.SKYHARVEST_PYTHON;
  const home = path.join(CACHE, "venv");
  const python = path.join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const ready = path.join(home, "ready");
  if (existsSync(ready)) return python;
  const system = findProgram(["python3", "python"]);
  if (!system) throw new SetupError("The peers need Python 3.10 or later. Install it, or set SKYHARVEST_PYTHON.");
  console.error(`Installing the peers' packages in ${home}`);
  for (const [program, ...args] of [
    [system, "-m", "venv", home],
    [python, "-m", "pip", "install", "--quiet", "-r", path.join(PEERS, "requirements.txt")],
  ]) {
    if (spawnSync(program, args, { stdio: ["ignore", 2, 2] }).status !== 0) {
      throw new SetupError(`Failed: ${program} ${args.join(" ")}\nSet SKYHARVEST_PYTHON to a Python that has them.`);
    }
  }
  writeFileSync(ready, "");
  return python;
}

/** Saves `value` in a file named for its content, and returns the path. */
function saved(value) {
  const text = JSON.stringify(value);
  const file = path.join(CACHE, `${createHash("sha1").update(text).digest("hex")}.json`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, text);
  return file;
}

/**
 * Runs a script of benches/peers on one thread. An argument that is an object is passed as a JSON file.
 * Returns the JSON on standard output, if any, and each line of JSON on standard error.
 */
export function runPython(script, ...args) {
  const words = args.map((arg) => (typeof arg === "object" ? saved(arg) : String(arg)));
  const options = { encoding: "utf8", maxBuffer: 1 << 28, env: { ...process.env, ...ONE_THREAD } };
  const { stdout, stderr, error } = spawnSync(interpreter(), [path.join(PEERS, script), ...words], options);
  if (error || stderr.includes("Traceback")) throw new SetupError(`${script} failed: ${error?.message ?? stderr}`);
  const figures = stderr.split("\n").filter((line) => line.startsWith("{"));
  return { output: stdout ? JSON.parse(stdout) : undefined, figures: figures.map((line) => JSON.parse(line)) };
}

/** The scorer's report on a plan. */
export function score(scenario, { version, waypoints, transmissions }) {
  return runPython("score.py", scenario, { version, waypoints, transmissions }).output;
}

const measuredNow = new Set();

/**
 * IPOPT's best of 8 starts: its plan and the scorer's report (both undefined if no start was valid), and the CPU
 * seconds of the 8. With `reuse`, a result saved by an earlier run will do.
 */
export function ipopt(scenario, { reuse = false } = {}) {
  const source = ["ipopt_peer.py", "common.py", "score.py"].map((file) => readFileSync(path.join(PEERS, file), "utf8"));
  const key = createHash("sha1").update(JSON.stringify([scenario, source]));
  const file = path.join(CACHE, `ipopt-${key.digest("hex")}.json`);
  if (!existsSync(file) || !(reuse || measuredNow.has(file))) {
    const { output: plan, figures } = runPython("ipopt_peer.py", scenario, 8);
    const seconds = figures.reduce((sum, start) => sum + start.seconds, 0);
    writeFileSync(file, JSON.stringify({ plan, report: plan && score(scenario, plan), seconds }));
    measuredNow.add(file);
  }
  return JSON.parse(readFileSync(file, "utf8"));
}
