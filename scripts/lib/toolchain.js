import { existsSync } from "node:fs";
import path from "node:path";
import { debianToolchain, isDebian } from "./debian.js";
import { output, ROOT, run, SetupError } from "./run.js";

/** @typedef {{ cargo: string, args: string[], env: NodeJS.ProcessEnv }} Toolchain How to run cargo for Wasm. */

export const WASM_TARGET = "wasm32-unknown-unknown";
export const TARGET_FOLDER = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

export function requireRust() {
  if (output("cargo", ["--version"]) === undefined) {
    throw new SetupError("Rust was not found. Install it from https://rustup.rs, then open a new terminal.");
  }
}

export function hasWasmTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

/**
 * A compiler for Wasm: the installed target, else the one that rustup adds, else Debian's.
 * @returns {Promise<Toolchain>}
 */
export async function wasmToolchain() {
  requireRust();
  try {
    if (!hasWasmTarget()) await run("rustup", ["target", "add", WASM_TARGET]);
    return { cargo: "cargo", args: [], env: {} };
  } catch {
    if (!isDebian) throw new SetupError(`Rust's Wasm target is missing. Run: rustup target add ${WASM_TARGET}`);
    console.log("rustup could not add the Wasm target, so Debian's compiler builds it instead.");
    return debianToolchain();
  }
}
