import { runPackage } from "./packages.js";
import { output, run, step } from "./run.js";

export function lintRust() {
  return step("rustfmt and clippy", async () => {
    if (!output("cargo", ["fmt", "--version"]) || !output("cargo", ["clippy", "--version"])) {
      await run("rustup", ["component", "add", "rustfmt", "clippy"]);
    }
    await run("cargo", ["fmt", "--check"]);
    await run("cargo", ["clippy", "--all-targets", "--", "-D", "warnings"]);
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
