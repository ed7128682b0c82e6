/** Runs before any npm package is installed, so it imports none. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT, run, SetupError, step } from "./run.js";

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(file) {
  const full = path.join(ROOT, file);
  return existsSync(full) ? JSON.parse(readFileSync(full, "utf8")).packages : {};
}

/**
 * Runs npm. On Windows it is a batch file, which cannot be spawned, so its script is run where npm names it.
 * @param {string[]} args
 * @param {{ cwd?: string }} [options]
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? run(process.execPath, [script, ...args], options) : run("npm", args, options);
}

/**
 * Runs a command that an installed package provides.
 * @param {string} name The package.
 * @param {string} command
 * @param {string[]} args
 */
export function runPackage(name, command, args) {
  const folder = path.join(ROOT, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return run(process.execPath, [path.join(folder, typeof bin === "string" ? bin : bin[command]), ...args]);
}

/** Installs the locked packages, unless they are already there. */
export async function installPackages() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major === 20 && minor < 19) throw new SetupError(`Node ${process.versions.node} is too old: use 20.19 or later.`);
  const installed = lockedPackages("node_modules/.package-lock.json");
  const complete = Object.entries(lockedPackages("package-lock.json")).every(
    ([folder, { version, optional }]) => folder === "" || optional || installed[folder]?.version === version,
  );
  if (!complete) await step("Install npm packages", () => npm(["ci", "--include=dev", "--no-audit", "--no-fund"]));
}
