/** `npm test` runs the Rust, unit and browser tests. With `--lint`, as in CI, it runs the linters too. */
import { lintPage, lintPython, lintRust } from "./lib/lint.js";
import { runPackage } from "./lib/packages.js";
import { main, run, step } from "./lib/run.js";
import { prepareBrowser, prepareSite } from "./lib/steps.js";
import { requireRust } from "./lib/toolchain.js";

const lint = process.argv.includes("--lint");

async function page() {
  await prepareSite();
  await prepareBrowser();
  await step("Unit tests", () => runPackage("vitest", "vitest", ["run"]));
}

main(async () => {
  requireRust();
  // Each job starts as soon as it can, to fill the cores that downloads and single-threaded steps leave idle.
  const rust = step("Rust tests", () => run("cargo", ["test", "--no-fail-fast"]));
  const site = page();
  // The Rust tests also build the native command, which the browser tests compare the page with.
  const browser = () => step("Browser tests", () => runPackage("@playwright/test", "playwright", ["test"]));
  const jobs = [rust, site, Promise.all([rust, site]).then(browser)];
  if (lint) jobs.push(rust.then(lintRust), site.then(lintPage), site.then(lintPython));
  for (const result of await Promise.allSettled(jobs)) {
    if (result.status === "rejected") throw result.reason;
  }
  console.log("\nAll tests passed.");
});
