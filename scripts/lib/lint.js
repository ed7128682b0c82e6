import { runPackage } from "./packages.js";
import { pythonWith } from "./python.js";
import { output, run, step } from "./run.js";
import { hasWasmTarget, WASM_TARGET } from "./toolchain.js";

export function lintRust() {
  return step("rustfmt and clippy", async () => {
    if (!output("cargo", ["fmt", "--version"]) || !output("cargo", ["clippy", "--version"])) {
      await run("rustup", ["component", "add", "rustfmt", "clippy"]);
    }
    await run("cargo", ["fmt", "--check"]);
    await run("cargo", ["fmt", "--check", "--manifest-path", "scripts/bindgen/Cargo.toml"]);
    await run("cargo", ["clippy", "--all-targets", "--", "-D", "warnings"]);
    if (hasWasmTarget()) await run("cargo", ["clippy", "--lib", "--target", WASM_TARGET, "--", "-D", "warnings"]);
    else console.log("Clippy cannot read src/wasm without rustup's Wasm target, so that folder was skipped.");
  });
}

/** Needs the Wasm build, whose declarations hold the core's types. */
export function lintPage() {
  return step("Prettier, tsc and ESLint", async () => {
    await runPackage("prettier", "prettier", ["--check", "."]);
    await runPackage("typescript", "tsc", []);
    await runPackage("eslint", "eslint", ["--max-warnings=0"]);
  });
}

export function lintPython() {
  return step("ruff and mypy", async () => {
    const python = await pythonWith("scripts/lint-requirements.txt", "lint-python");
    await run(python, ["-m", "ruff", "format", "--check"]);
    await run(python, ["-m", "ruff", "check"]);
    await run(python, ["-m", "mypy"]);
  });
}
