// Measures the Wasm build and its peers, and writes every table and figure of the manual.

import os from "node:os";
import { parseArgs } from "node:util";
import { SetupError, main, step } from "../scripts/lib/run.js";
import { prepareWasm } from "../scripts/lib/steps.js";
import { ignoreEarlierRuns } from "./lib/cache.js";
import { markedPlaces, writeResults } from "./lib/docs.js";
import { instantiate } from "./lib/wasm.js";
import { blockage } from "./reproduction/blockage.js";
import { expectedRate } from "./reproduction/expected-rate.js";
import { hybrid } from "./reproduction/hybrid.js";
import { methods } from "./reproduction/methods.js";
import { noFly } from "./reproduction/no-fly.js";
import { rician } from "./reproduction/rician.js";
import { checker } from "./sections/checker.js";
import { durations } from "./sections/durations.js";
import { gap } from "./sections/gap.js";
import { hard } from "./sections/hard.js";
import { papers } from "./sections/papers.js";
import { presets, random } from "./sections/quality.js";
import { scale } from "./sections/scale.js";
import { warm } from "./sections/warm.js";

/** The sections of each page. A section returns its Markdown, by the names of the places where that goes. */
const PAGES = {
  performance: { presets, random, hard, durations, warm, scale, gap, papers, checker },
  reproduction: { methods, rician, hybrid, "no-fly": noFly, blockage, "expected-rate": expectedRate },
};
const SECTIONS = { ...PAGES.performance, ...PAGES.reproduction };

const USAGE = `Usage: node benches/run.js [SECTION...] [OPTION...]

Builds the Wasm module if need be, measures it, and rewrites the figures in README.md and docs/. The default is every
section. A page's name stands for all of its sections.

${Object.entries(PAGES)
  .map(([page, sections]) => `  ${page.padEnd(19)}${Object.keys(sections).join(", ")}`)
  .join("\n")}

  --print            print the results, and leave the manual alone
  --fresh            run the peers again, though .cache/bench has their results
  --folder PATH      print the hard section for each NAME.json there, beside its NAME.best.json if it has one
  SKYHARVEST_PYTHON  a Python with benches/peers/requirements.txt; by default one is set up in .cache/bench`;

function parse() {
  // --reuse asks for what is now the default.
  const flags = ["help", "print", "fresh", "reuse"].map((name) => [name, { type: "boolean" }]);
  try {
    return parseArgs({ allowPositionals: true, options: { ...Object.fromEntries(flags), folder: { type: "string" } } });
  } catch (error) {
    throw new SetupError(`${error.message}\n\n${USAGE}`);
  }
}

main(async () => {
  const { values: options, positionals } = parse();
  if (options.help) return console.log(USAGE);
  const asked = positionals.length ? positionals : options.folder ? ["hard"] : Object.keys(PAGES);
  const names = asked.flatMap((name) => (Object.hasOwn(PAGES, name) ? Object.keys(PAGES[name]) : name));
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new SetupError(`There is no section "${unknown}".\n\n${USAGE}`);
  if (options.fresh) ignoreEarlierRuns();
  const isWriting = !options.print && !options.folder;

  await prepareWasm("full");
  const wasm = await instantiate();
  const written = {
    machine: `Node ${process.versions.node} on ${os.cpus()[0]?.model}, ${os.availableParallelism()} cores`,
  };
  console.log(written.machine);
  for (const name of names) {
    const results = await step(name, () => SECTIONS[name](wasm, options));
    console.log(`\n${Object.values(results).join("\n\n")}`);
    if (isWriting) writeResults(Object.assign(written, results));
  }
  const stale = markedPlaces().find((place) => !Object.hasOwn(written, place));
  if (stale && isWriting && !positionals.length) throw new SetupError(`No section writes <!-- bench:${stale} -->.`);
});
