/**
 * Builds the crate for the browser, with the settings of wasm-pack.toml: cargo, then wasm-bindgen. The full build, which
 * is the one to publish, links the whole program at once and goes on to wasm-opt. The quick one gives the same plans.
 */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parse, stringify } from "smol-toml";
import { fingerprint } from "./fingerprint.js";
import { runPackage } from "./packages.js";
import { ROOT, run, SetupError, step } from "./run.js";
import { requireRust, TARGET_FOLDER, WASM_TARGET, wasmToolchain } from "./toolchain.js";

/** @typedef {"quick" | "full"} Flavour */

/**
 * @typedef {object} Settings
 * @property {Record<"target" | "out-dir" | "out-name", string> & Record<"features" | "target-features", string[]>} build
 * @property {Record<"release" | "dev", object>} profile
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
const BINDGEN_TOOL = [
  ...["--quiet", "--example", "skyharvest-bindgen", "--manifest-path", `${BINDGEN}/Cargo.toml`],
  ...["--target-dir", path.join(TARGET_FOLDER, "bindgen")],
];

/** The quick build shares its compiled macros with the tests and clippy. */
const FLAVOURS = /** @type {const} */ ({
  quick: { profile: "dev", folder: TARGET_FOLDER, output: "debug" },
  full: { profile: "release", folder: path.join(TARGET_FOLDER, "wasm"), output: "release" },
});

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

/** @param {Flavour} flavour */
async function compile(flavour) {
  const { cargo, args, env } = await wasmToolchain();
  const { profile: name, folder, output } = FLAVOURS[flavour];
  const config = path.join(folder, "wasm-profile.toml");
  mkdirSync(folder, { recursive: true });
  writeFileSync(config, stringify({ profile: { [name]: profile[name] } }));
  // Link-time optimisation needs the cdylib to be the only crate type.
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--profile", name, "--features", build.features.join()];
  const features = build["target-features"].map((feature) => `-Ctarget-feature=+${feature}`).join(" ");
  await run(cargo, [...library, "--target", WASM_TARGET, "--target-dir", folder, "--config", config, ...args], {
    env: { ...env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: features },
  });
  return path.join(folder, WASM_TARGET, output, "skyharvest.wasm");
}

/** @param {string} compiled */
async function writeBindings(compiled) {
  rmSync(PKG, { recursive: true, force: true });
  await run("cargo", ["run", ...BINDGEN_TOOL, "--", compiled, PKG, build["out-name"]]);
}

export async function optimise() {
  // The starter is cut by function name, so the names stay until then.
  const args = [MODULE, "-o", MODULE, "--debuginfo", ...optimiser.flags];
  if (optimiser.flags.length > 0) await runPackage("binaryen", "wasm-opt", args);
  const cut = (await import("./starter.js")).cutStarter(readFileSync(MODULE), starter);
  writeFileSync(MODULE, cut.full);
  writeFileSync(STARTER, cut.starter);
}

/**
 * Builds the module and its bindings, unless they are those of the present sources. A full build serves for a quick one.
 * @param {Flavour} flavour
 */
export async function buildWasm(flavour) {
  const sources = fingerprint(SOURCES);
  const built = existsSync(MODULE) && existsSync(STAMP) && read(STAMP);
  if (built === `${flavour} ${sources}` || built === `full ${sources}`) return;
  checkSettings();
  requireRust();
  // The bindings tool is built meanwhile, on the cores that the compiler leaves idle.
  const [compiled] = await step(`Compile the solver to WebAssembly (the ${flavour} build)`, () =>
    Promise.all([compile(flavour), run("cargo", ["build", ...BINDGEN_TOOL])]),
  );
  await step("Write its bindings", () => writeBindings(compiled));
  if (flavour === "full") await step("Optimise it", optimise);
  writeFileSync(STAMP, `${flavour} ${sources}`);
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
