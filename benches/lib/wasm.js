// Our side: the Wasm build that the page runs, timed in CPU seconds.

import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, SetupError } from "../../scripts/lib/run.js";
import { median } from "./table.js";

const PACKAGE = path.join(ROOT, "www/pkg");
let compiled;
let instances = 0;

/** A fresh instance of the module: its exports, and `megabytes()`, the most memory that it has held. */
export async function instantiate() {
  const binary = path.join(PACKAGE, "skyharvest_bg.wasm");
  if (!existsSync(binary)) throw new SetupError("There is no Wasm build. Run `npm run build` first.");
  compiled ??= new WebAssembly.Module(readFileSync(binary));
  const exports = await import(`${pathToFileURL(path.join(PACKAGE, "skyharvest.js"))}?${instances++}`);
  const { memory } = exports.initSync({ module: compiled });
  return { ...exports, megabytes: () => memory.buffer.byteLength / 2 ** 20 };
}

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
  const value = work(scenario);
  const times = [];
  while (times.length < 3 || (times.length < 9 && times.length * times[0] < 1))
    times.push(once(scenario, work).seconds);
  return { value, seconds: median(times) };
}
