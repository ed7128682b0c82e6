/** `npm test` runs the Rust, unit and browser tests. With `--lint`, as in CI, it runs the linters too. */
import { lintPage, lintRust } from "./lib/lint.js";
import { runPackage } from "./lib/packages.js";
import { main, run, step } from "./lib/run.js";
import { prepareBrowser, prepareSite } from "./lib/steps.js";
import { requireRust } from "./lib/toolchain.js";

const lint = process.argv.includes("--lint");

/** Also builds the native command, which the browser tests compare the page with. */
async function rust() {
  await step("Rust tests", () => run("cargo", ["test", "--no-fail-fast"]));
  if (lint) await lintRust();
}

async function page() {
  await prepareSite();
  await prepareBrowser();
  await step("Unit tests", () => runPackage("vitest", "vitest", ["run"]));
  if (lint) await lintPage();
}

main(async () => {
  requireRust();
  // Side by side, each fills the cores that the other's downloads and single-threaded steps leave idle.
  for (const result of await Promise.allSettled([rust(), page()])) {
    if (result.status === "rejected") throw result.reason;
  }
  await step("Browser tests", () => runPackage("@playwright/test", "playwright", ["test"]));
  console.log("\nAll tests passed.");
});
