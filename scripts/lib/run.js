import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");

/** A failure that its message explains in full, so that no stack trace is printed. */
export class SetupError extends Error {}

/**
 * Runs a program in the project's folder, with its output shown.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: NodeJS.ProcessEnv, cwd?: string }} [options]
 * @returns {Promise<void>}
 */
export function run(program, args, { env, cwd = ROOT } = {}) {
  const command = [path.basename(program), ...args].join(" ");
  return new Promise((resolve, reject) => {
    spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: "inherit" })
      .on("error", (error) => reject(new SetupError(`Could not run ${program}: ${error.message}`)))
      .on("close", (status) => (status === 0 ? resolve() : reject(new SetupError(`Failed: ${command}`))));
  });
}

/**
 * What a program prints, or `undefined` if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 */
export function output(program, args) {
  const { status, stdout } = spawnSync(program, args, { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 26 });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The first of the programs that exists. Each is a full path, or a name to look for on `PATH`.
 * @param {string[]} programs
 */
export function findProgram(programs) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return programs
    .flatMap((name) => (path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name + suffix))))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * Announces a step, runs it and says how long it took.
 * @template T
 * @param {string} title
 * @param {() => Promise<T>} work
 */
export async function step(title, work) {
  console.log(`\n> ${title}`);
  const start = performance.now();
  const result = await work();
  console.log(`> ${title}: done in ${((performance.now() - start) / 1000).toFixed(0)} s`);
  return result;
}

/**
 * Runs a script's body, and ends with status 1 if it fails.
 * @param {() => Promise<unknown>} body
 */
export function main(body) {
  body().catch((error) => {
    console.error(error instanceof SetupError ? `\n${error.message}` : error);
    process.exit(1);
  });
}
