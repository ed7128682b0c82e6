/** `npm run check:release` installs each thing that is released, outside the checkout, and plans a scenario with it. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { npm, runPackage } from "./lib/packages.js";
import { main, ROOT, run, step } from "./lib/run.js";
import { prepareWasm } from "./lib/steps.js";
import { TARGET_FOLDER } from "./lib/toolchain.js";

/** What a user of the npm package would write. It must type-check strictly, and the marked misuse must not. */
const USER_MODULE = `import init, { plan, readScenario } from "skyharvest";

await init();
const scenario = readScenario(new TextEncoder().encode(SCENARIO));
console.log(JSON.stringify(plan(scenario, {})));
// @ts-expect-error: a scenario is not a number.
export const misuse = () => plan(1, {});
`;

/**
 * Runs a program in `folder`, and checks that it prints a valid plan that delivers data.
 * @param {string} folder
 * @param {string} program
 * @param {string[]} args
 */
function expectPlan(folder, program, args) {
  const { report } = JSON.parse(execFileSync(program, args, { cwd: folder, encoding: "utf8" }));
  assert.deepEqual(report.violations, []);
  assert.ok(report.min_rate > 0);
  console.log(`It plans rician-one at ${report.min_rate} bit/s/Hz.`);
}

/**
 * @param {string} folder
 * @param {string[]} source The arguments that tell `cargo install` where the crate is.
 */
async function installCommand(folder, source) {
  const root = mkdtempSync(path.join(folder, "install-"));
  // The development profile is optimised too, and shares its compiled dependencies with the tests.
  await run("cargo", ["install", ...source, "--locked", "--debug", "--root", root, "--target-dir", TARGET_FOLDER]);
  expectPlan(folder, path.join(root, "bin/skyharvest"), ["plan", "scenario.json"]);
}

main(async () => {
  await prepareWasm();
  const { crate, packModule } = await import("./lib/npm-package.js");
  const folder = mkdtempSync(path.join(tmpdir(), "skyharvest-release-"));
  try {
    copyFileSync(path.join(ROOT, "scenarios/rician-one.json"), path.join(folder, "scenario.json"));

    await step("The npm package", async () => {
      writeFileSync(path.join(folder, "package.json"), '{ "private": true }');
      await npm(["install", "--offline", "--no-audit", "--no-fund", await packModule()], { cwd: folder });
      const scenario = JSON.stringify(readFileSync(path.join(folder, "scenario.json"), "utf8"));
      writeFileSync(path.join(folder, "user.mts"), USER_MODULE.replace("SCENARIO", scenario));
      const compilerOptions = { strict: true, module: "nodenext", target: "esnext", types: [] };
      writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["user.mts"] }));
      await runPackage("typescript", "tsc", ["--project", folder]);
      expectPlan(folder, process.execPath, ["user.mjs"]);
    });

    await step("The packaged crate", async () => {
      const name = `${crate.name}-${crate.version}`;
      await run("cargo", ["package", "--no-verify"]);
      await run("tar", ["-xzf", path.join(TARGET_FOLDER, "package", `${name}.crate`)], { cwd: folder });
      await installCommand(folder, ["--path", path.join(folder, name)]);
    });

    await step("The git repository", () => installCommand(folder, ["--git", pathToFileURL(ROOT).href]));
    console.log("\nThe release holds.");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
