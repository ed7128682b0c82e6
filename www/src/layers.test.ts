import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

/** The folders from top to bottom. Each may import only from itself and from the rows under its own. */
const LAYERS = [
  ["."],
  ["app"],
  ["workbench", "lessons", "studies"],
  ["workbench/convergence", "workbench/compare", "workbench/online", "workbench/saving", "workbench/homework"],
  ["workbench/scene", "workbench/panels", "workbench/timeline"],
  ["homework"],
  ["exchange", "methods", "links"],
  ["state", "charts"],
  ["solver", "navigation"],
  ["ui", "styles"],
];

const ROOT = import.meta.dirname;
const FOLDERS = LAYERS.flat().sort((a, b) => b.length - a.length);
const folderOf = (file: string) => FOLDERS.find((folder) => `${file}/`.startsWith(`${folder}/`)) ?? ".";
const depthOf = (folder: string) => LAYERS.findIndex((row) => row.includes(folder));

const sources = readdirSync(ROOT, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll(path.sep, "/"))
  .filter((file) => /(?<!\.test)\.tsx?$/.test(file));

function importsOf(file: string): string[] {
  const found = readFileSync(path.join(ROOT, file), "utf8").matchAll(/(?:from |import |import\()"(\.[^"?]*)/g);
  return [...found].map(([, to]) => path.posix.join(path.posix.dirname(file), to)).filter((to) => !to.startsWith(".."));
}

function mayImport(from: string, to: string): boolean {
  const isPrivate = to.includes("/") && !from.startsWith(to.split("/")[0]);
  return from === to || (depthOf(to) > depthOf(from) && !isPrivate);
}

test("every folder has a place among the layers", () => {
  const unplaced = sources.filter((file) => {
    const [top, inner, rest] = file.split("/");
    return inner && !FOLDERS.includes(top === "workbench" && rest ? `${top}/${inner}` : top);
  });
  expect(unplaced).toEqual([]);
});

test("no import runs up or sideways, or into the workbench's parts from outside it", () => {
  const imports = sources.flatMap((file) => importsOf(file).map((to) => [file, to]));
  expect(imports).toContainEqual(["app/App.tsx", "workbench/Page"]);
  expect(imports.filter(([file, to]) => !mayImport(folderOf(file), folderOf(to)))).toEqual([]);
});
