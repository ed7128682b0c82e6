/** Python environments, for the linters and for the benchmarks' peers. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { aptInstall, isDebian } from "./debian.js";
import { ROOT, SetupError, findProgram, output, run } from "./run.js";

const PROBE = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 10))";

/** An installed Python that can make environments, or on Debian one installed now. */
async function systemPython() {
  const find = () =>
    ["python3", "python"]
      .map((name) => findProgram([name]))
      .find((python) => python && output(python, ["-c", PROBE]) !== undefined);
  if (!find() && isDebian) await aptInstall(["python3-venv"]);
  const python = find();
  if (!python) throw new SetupError("Install Python 3.10 or later with its venv module, or set SKYHARVEST_PYTHON.");
  return python;
}

/**
 * A Python that has the packages of a requirements file: `SKYHARVEST_PYTHON`, or an environment made on first use.
 * @param {string} requirements The file's path in the project.
 * @param {string} folder Where the environment is kept, under `.cache`.
 */
export async function pythonWith(requirements, folder) {
  if (process.env.SKYHARVEST_PYTHON) return process.env.SKYHARVEST_PYTHON;
  const home = path.join(ROOT, ".cache", folder);
  const python = path.join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const [wanted, stamp] = [readFileSync(path.join(ROOT, requirements), "utf8"), path.join(home, "installed.txt")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return python;
  await run(await systemPython(), ["-m", "venv", home]);
  await run(python, ["-m", "pip", "install", "--quiet", "--no-compile", "--requirement", requirements]);
  writeFileSync(stamp, wanted);
  return python;
}
