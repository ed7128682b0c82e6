import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as starter from "../../www/pkg/skyharvest.js?starter";
import { loadWasm, STARTER } from "./wasm.js";

const flags = starter.initSync({ module: readFileSync(STARTER) });
const full = await loadWasm();

test.each(full.presets())("the starter alone plans $id as the full module does", ({ scenario }) => {
  expect(starter.plan(scenario)).toEqual(full.plan(scenario));
  for (const { id } of full.methods()) expect(starter.supports(scenario, id)).toEqual(full.supports(scenario, id));
  expect(flags.left_out.value).toBe(0);
});

test("a published method raises the starter's flag", () => {
  const { scenario } = full.presets().find(({ id }) => id === "rician-one");
  expect(() => starter.plan(scenario, { method: "rician" })).toThrow(WebAssembly.RuntimeError);
  expect(flags.left_out.value).toBe(1);
});
