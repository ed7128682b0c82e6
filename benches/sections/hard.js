// `auto` at its default effort on scenarios with many local optima, beside the best plan known for each.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { SetupError } from "../../scripts/lib/run.js";
import { best, isValid, quality, verdict } from "../lib/goal.js";
import { HARD } from "../lib/hard.js";
import { scored } from "../lib/python.js";
import { code, geometricMean, paragraphs, percent, table, time } from "../lib/table.js";
import { planned, savedRun, timed } from "../lib/wasm.js";
import { gapSummary, prove } from "./gap.js";

/** The effort of the search that stands in where no best plan is known. */
const LONG_SEARCH = 8;

/** Each NAME.json of a folder, with the plan in NAME.best.json if there is one. */
function casesIn(folder) {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => /(?<!\.best)\.json$/.test(file)) : [];
  if (!files.length) throw new SetupError(`There are no scenarios in ${folder}. Give a folder of NAME.json files.`);
  const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined);
  return files.map((file) => {
    const name = path.basename(file, ".json");
    return { name, scenario: read(path.join(folder, file)), known: read(path.join(folder, `${name}.best.json`)) };
  });
}

export async function hard(wasm, { folder }) {
  const cases = folder ? casesIn(folder) : Object.entries(HARD).map(([name, scenario]) => ({ name, scenario }));
  const results = [];
  for (const { name, scenario, known } of cases) {
    const rival = known ? { scenario, plan: known } : await savedRun(wasm, scenario, { effort: LONG_SEARCH });
    const [own, reference] = await scored([planned(wasm, scenario, {}, timed), rival]);
    const share = quality(own, known ? reference : (best([own, reference]) ?? reference));
    results.push({ name, own, reference, share, proof: isValid(own) ? prove(wasm, own) : undefined });
  }
  const rows = results.map(({ name, own, reference, share, proof }) => [
    ...[code(name), verdict(own), verdict(reference), share === undefined ? "" : percent(share, 2), time(own.seconds)],
    own.plan?.transmissions.length ?? "",
    ...(proof ? [percent(proof.gap), time(proof.seconds)] : ["", ""]),
  ]);
  const shares = results.flatMap(({ share }) => share ?? []);
  const [worst, slowest] = [Math.min(...shares), Math.max(...results.map(({ own }) => own.seconds))];
  const gaps = gapSummary(results.flatMap(({ proof }) => proof ?? []));
  const rival = cases.some(({ known }) => known) ? "Best known" : `Effort ${LONG_SEARCH}`;
  const text = paragraphs(
    table(["Scenario", "`auto`", rival, "Quality", "Time", "Transmissions", "Proved gap", "Bound's time"], rows),
    `Quality: ${percent(worst, 2)} at least, ${percent(geometricMean(shares), 2)} in geometric mean. ` +
      `The slowest takes ${time(slowest)}. The proved gap is ${gaps}.`,
  );
  if (folder) return { hard: text };
  return {
    hard: text,
    "hard-headline": `${percent(worst)} or more of a search ${LONG_SEARCH} times as long, in ${time(slowest)} at most`,
    "gap-hard-headline": gaps,
  };
}
