// Runs the Wasm build and its peers side by side, and prints Markdown tables.

import os from "node:os";
import { SetupError, main } from "../scripts/lib/run.js";
import { gap } from "./sections/gap.js";
import { papers } from "./sections/papers.js";
import { presets, random } from "./sections/quality.js";
import { scale } from "./sections/scale.js";
import { warm } from "./sections/warm.js";

const SECTIONS = { presets, random, warm, scale, gap, papers };

const USAGE = `Usage: node benches/run.js [SECTION...] [--reuse]

Measures the Wasm build in www/pkg, which \`npm run build\` makes. All times are CPU times on one thread.

  SECTION            any of ${Object.keys(SECTIONS).join(", ")}; the default is all
  --reuse            take IPOPT's results from an earlier run, and leave out the speed-ups
  SKYHARVEST_PYTHON  a Python with benches/peers/requirements.txt; by default one is set up in .cache/bench`;

main(async () => {
  const words = process.argv.slice(2);
  if (words.includes("--help")) return console.log(USAGE);
  const names = words.filter((word) => word !== "--reuse");
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new SetupError(`There is no section or option "${unknown}".\n\n${USAGE}`);
  console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`);
  for (const name of names.length ? names : Object.keys(SECTIONS)) {
    await SECTIONS[name]({ reuse: words.includes("--reuse") });
  }
});
