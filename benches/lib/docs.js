// Writing results into the manual, between `<!-- bench:NAME -->` and `<!-- /bench -->`.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT, SetupError } from "../../scripts/lib/run.js";

const MARKED = /<!-- bench:([\w-]+) -->.*?<!-- \/bench -->/gs;

function pages() {
  const manual = readdirSync(path.join(ROOT, "docs")).filter((file) => file.endsWith(".md"));
  return ["README.md", ...manual.map((file) => `docs/${file}`)].map((file) => path.join(ROOT, file));
}

/** The name of every marked place. */
export function markedPlaces() {
  return pages().flatMap((page) => [...readFileSync(page, "utf8").matchAll(MARKED)].map((match) => match[1]));
}

/** Replaces the text of each place that `results` names. A result of several lines is set off as a block. */
export function writeResults(results) {
  const places = markedPlaces();
  const homeless = Object.keys(results).find((name) => !places.includes(name));
  if (homeless) throw new SetupError(`No page has <!-- bench:${homeless} --><!-- /bench -->. Add it where it belongs.`);
  const replace = (marked, name) => {
    if (!Object.hasOwn(results, name)) return marked;
    const space = results[name].includes("\n") ? "\n\n" : "";
    return `<!-- bench:${name} -->${space}${results[name]}${space}<!-- /bench -->`;
  };
  for (const page of pages()) {
    const before = readFileSync(page, "utf8");
    const after = before.replace(MARKED, replace);
    if (after !== before) writeFileSync(page, after);
  }
}
