/** Builds the crate for the browser: cargo, then wasm-bindgen, then wasm-opt, with the settings of wasm-pack.toml. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parse, stringify } from "smol-toml";
import { fingerprint } from "./fingerprint.js";
import { runPackage } from "./packages.js";
import { ROOT, run, SetupError, step } from "./run.js";
import { TARGET_FOLDER, WASM_TARGET, wasmToolchain } from "./toolchain.js";

/**
 * @typedef {object} Settings
 * @property {Record<"target" | "out-dir" | "out-name", string> & Record<"features" | "target-features", string[]>} build
 * @property {object} profile
 * @property {{ exports: string[], "leave-out": string[] }} starter
 * @property {{ flags: string[] }} wasm-opt
 */

const SOURCES = [
  "Cargo.toml",
  "Cargo.lock",
  "src",
  "scenarios",
  "studies",
  "wasm-pack.toml",
  "scripts/lib/wasm.js",
  "scripts/lib/starter.js",
];
const BINDGEN = "scripts/bindgen";

/** @param {string} file */
const read = (file) => readFileSync(path.resolve(ROOT, file), "utf8");
const {
  build,
  profile,
  starter,
  "wasm-opt": optimiser,
} = /** @type {Settings} */ (/** @type {unknown} */ (parse(read("wasm-pack.toml"))));

export const PKG = path.join(ROOT, build["out-dir"]);
const MODULE = path.join(PKG, `${build["out-name"]}_bg.wasm`);
export const STARTER = path.join(PKG, "starter.wasm");
const STAMP = path.join(PKG, ".sources");

/** The bindings are only right if the crate and the tool that writes them have the same version. */
function checkSettings() {
  if (build.target !== "web") throw new SetupError('wasm-pack.toml: the page needs build.target = "web".');
  const [crate, tool] = ["Cargo.lock", `${BINDGEN}/Cargo.lock`].map(
    (lockfile) => /name = "wasm-bindgen-shared"\s+version = "(.+)"/.exec(read(lockfile))?.[1],
  );
  if (crate !== tool) {
    throw new SetupError(`Set wasm-bindgen-cli-support to "=${crate}" in ${BINDGEN}/Cargo.toml: it is at ${tool}.`);
  }
}

async function compile() {
  const { cargo, args, env } = await wasmToolchain();
  // A folder of its own, because this may be a different compiler from the native one.
  const folder = path.join(TARGET_FOLDER, "wasm");
  const config = path.join(folder, "profile.toml");
  mkdirSync(folder, { recursive: true });
  writeFileSync(config, stringify({ profile }));
  // Link-time optimisation needs the cdylib to be the only crate type.
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--release", "--features", build.features.join(",")];
  const features = build["target-features"].map((feature) => `-Ctarget-feature=+${feature}`).join(" ");
  await run(cargo, [...library, "--target", WASM_TARGET, "--target-dir", folder, "--config", config, ...args], {
    env: { ...env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: features },
  });
  return path.join(folder, WASM_TARGET, "release/skyharvest.wasm");
}

/** @param {string} compiled */
async function writeBindings(compiled) {
  const tool = ["--manifest-path", `${BINDGEN}/Cargo.toml`, "--target-dir", path.join(TARGET_FOLDER, "bindgen")];
  rmSync(PKG, { recursive: true, force: true });
  await run("cargo", ["run", "--example", "skyharvest-bindgen", ...tool, "--", compiled, PKG, build["out-name"]]);
}

export async function optimise() {
  // The starter is cut by function name, so the names stay until then.
  const args = [MODULE, "-o", MODULE, "--debuginfo", ...optimiser.flags];
  if (optimiser.flags.length > 0) await runPackage("binaryen", "wasm-opt", args);
  const cut = (await import("./starter.js")).cutStarter(readFileSync(MODULE), starter);
  writeFileSync(MODULE, cut.full);
  writeFileSync(STARTER, cut.starter);
}

/** Builds the module and its bindings, unless they are those of the present sources. */
export async function buildWasm() {
  const sources = fingerprint(SOURCES);
  if (existsSync(MODULE) && existsSync(STAMP) && read(STAMP) === sources) return;
  checkSettings();
  const compiled = await step("Compile the solver to WebAssembly (some minutes, the first time)", compile);
  await step("Write its bindings", () => writeBindings(compiled));
  await step("Optimise it", optimise);
  writeFileSync(STAMP, sources);
}

/**
 * Loads the built module into this process.
 * @returns {Promise<typeof import("../../www/pkg/skyharvest.js")>}
 */
export async function loadWasm() {
  const core = await import(pathToFileURL(path.join(PKG, `${build["out-name"]}.js`)).href);
  core.initSync({ module: readFileSync(MODULE) });
  return core;
}
