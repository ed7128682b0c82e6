// Results that are slow to make, kept in .cache/bench under a hash of all that they depend on.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../scripts/lib/run.js";

const FOLDER = path.join(ROOT, ".cache/bench");
const madeNow = new Set();
let trustsEarlierRuns = true;

/** From now on, only results of this run count as saved. */
export function ignoreEarlierRuns() {
  trustsEarlierRuns = false;
}

export const hash = (data) => createHash("sha1").update(data).digest("hex");

/** The place for the result of a `kind` that follows from `inputs`: `read()` gives undefined until it is written. */
export function slot(kind, inputs) {
  const file = path.join(FOLDER, `${kind}-${hash(JSON.stringify(inputs))}.json`);
  return {
    file,
    read() {
      const isSaved = existsSync(file) && (trustsEarlierRuns || madeNow.has(file));
      return isSaved ? JSON.parse(readFileSync(file, "utf8")) : undefined;
    },
    write(value) {
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(file, JSON.stringify(value));
      madeNow.add(file);
      return value;
    },
  };
}

/** The saved result, or else that of `make()`. */
export async function cached(kind, inputs, make) {
  const place = slot(kind, inputs);
  return place.read() ?? place.write(await make());
}
