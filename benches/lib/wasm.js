// Our side: the Wasm build that the page runs, timed in CPU seconds.

import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/lib/run.js";
import { cached, hash } from "./cache.js";
import { median } from "./table.js";

const PACKAGE = path.join(ROOT, "www/pkg");
/** A run that takes more seconds than this is timed once: the engine warms up early in it. */
const LONG_RUN = 2;

let build;
let instances = 0;

function built() {
  if (!build) {
    const bytes = readFileSync(path.join(PACKAGE, "skyharvest_bg.wasm"));
    build = { module: new WebAssembly.Module(bytes), hash: hash(bytes) };
  }
  return build;
}

/** A fresh instance of the module: its exports, and `megabytes()`, the most memory that it has held. */
export async function instantiate() {
  const exports = await import(`${pathToFileURL(path.join(PACKAGE, "skyharvest.js"))}?${instances++}`);
  const { memory } = exports.initSync({ module: built().module });
  return { ...exports, megabytes: () => memory.buffer.byteLength / 2 ** 20 };
}

/** What `make()` gives for `inputs`, kept for as long as the module stays the same. */
export const perBuild = (inputs, make) => cached("ours", [built().hash, inputs], make);

let calls = 0;

/** The value of `work(scenario)` and its CPU seconds. The scenario gets a new name, so that it is compiled again. */
export function once(scenario, work) {
  const renamed = { ...scenario, name: `run ${calls++}` };
  const before = process.cpuUsage();
  const value = work(renamed);
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/** Like `once`, with the median time of 3 to 9 runs after one that warms up the engine. */
export function timed(scenario, work) {
  const first = once(scenario, work);
  if (first.seconds > LONG_RUN) return first;
  const times = [];
  while (times.length < 3 || (times.length < 9 && times.length * times[0] < 1))
    times.push(once(scenario, work).seconds);
  return { value: first.value, seconds: median(times) };
}

/** A run: the `scenario`, its `plan` unless the method finds none, and the CPU `seconds` that `measure` took. */
export function planned(wasm, scenario, options = {}, measure = once) {
  const { value: plan, seconds } = measure(scenario, (scenario) => {
    try {
      return wasm.plan(scenario, options);
    } catch (error) {
      if (error.kind !== "no_plan") throw error;
      return undefined;
    }
  });
  return { scenario, plan, seconds };
}

/** Like `planned`, for a run whose time is not reported, so that a saved one will do. */
export function savedRun(wasm, scenario, options) {
  return perBuild([scenario, options], () => planned(wasm, scenario, options));
}
