import { beforeAll, describe, expect, test } from "vitest";
import { loadWasm } from "../../../../../scripts/lib/wasm.js";
import { autoCard, fallsShort, lineAt, publishedCard } from ".";

const core = await loadWasm();
const PRESETS = {
  rician: "rician-one",
  hybrid: "urban-hybrid",
  "no-fly": "no-fly-zones",
  blockage: "two-buildings",
  "expected-rate": "fastest-mission",
};
const preset = (id) => core.presets().find((each) => each.id === id).scenario;

function run(method, scenario) {
  const steps = [];
  core.plan(scenario, { method }, (step) => void steps.push(step));
  const { family } = core.methods().find(({ id }) => id === method);
  const card =
    method === "auto"
      ? autoCard(scenario, 1)
      : publishedCard(family, { method, scenario, settings: core.methodSettings() });
  return { steps, card, lit: steps.map((_, index) => lineAt(card.lines, steps, index)) };
}

/** The family's preset on few slots, with a start above the lowest altitude so that the level baselines descend. */
function quick(family) {
  const scenario = preset(PRESETS[family]);
  scenario.mission.slots = 20;
  delete scenario.mission.max_slot;
  if (family !== "no-fly") scenario.uav.start[2] += 5;
  return scenario;
}

function expectEveryStepOnTheCard({ steps, card, lit }) {
  expect(steps.length).toBeGreaterThan(0);
  expect(steps.filter((_, index) => lit[index] < 0).map(({ block }) => block)).toEqual([]);
  expect(steps.filter((_, index) => !card.explain(steps, index)).map(({ block }) => block)).toEqual([]);
  expect(JSON.stringify([card, steps.map((_, index) => card.explain(steps, index))])).not.toMatch(/undefined|NaN|null/);
}

test.each(core.methods().slice(1))("every step of $id has a line and an explanation", ({ id, family }) => {
  expectEveryStepOnTheCard(run(id, quick(family)));
});

test.each(core.presets())("every step of auto on $id has a line and an explanation", ({ scenario }) => {
  expectEveryStepOnTheCard(run("auto", scenario));
});

test("every block that the source can report has a line on some card, even those that seldom run", () => {
  const sources = import.meta.glob(["../../../../../src/methods/{auto,blocks,papers}/**/*.rs", "!**/tests.rs"], {
    eager: true,
    query: "?raw",
    import: "default",
  });
  const reports = /\.(?:report|take|step|offer)\((?:[^"\n]*, )?"([a-z ]+)"/g;
  const blocks = Object.values(sources).flatMap((source) => [...source.matchAll(reports)].map(([, block]) => block));
  const cards = core
    .methods()
    .map(({ id: method, family }) =>
      method === "auto"
        ? autoCard(preset("rician-one"), 1)
        : publishedCard(family, { method, scenario: preset(PRESETS[family]), settings: core.methodSettings() }),
    );
  expect(blocks).toEqual(expect.arrayContaining(["restart", "least margin", "whole slots"]));
  expect(cards.flatMap(({ lines }) => lines.flatMap(({ blocks = [] }) => blocks))).toEqual(
    expect.arrayContaining(blocks),
  );
});

test("the light goes round the loop in order, and leaves it for the last schedule", () => {
  const { lit } = run("rician", quick("rician"));
  expect(lit.slice(0, 7)).toEqual([0, 2, 3, 4, 2, 3, 4]);
  expect(lit.at(-1)).toBe(6);
  expect(run("no-fly", quick("no-fly")).lit.slice(0, 6)).toEqual([0, 1, 3, 4, 5, 3]);
});

describe("expected-rate on its preset", () => {
  let steps, card, dip;
  beforeAll(() => {
    ({ steps, card } = run("expected-rate", preset("fastest-mission")));
    dip = steps.findIndex(({ objective }) => objective === Math.min(...steps.map((step) => step.objective)));
  });

  test("its shortest step misses the demand, by the checker too, and the card says so", () => {
    expect(core.check(preset("fastest-mission"), steps[dip].plan).min_rate).toBeLessThan(2.4);
    expect(fallsShort(steps[dip])).toBe(true);
    expect(card.explain(steps, dip)).toContain("not yet a valid plan");
    expect(card.explain(steps, dip + 4)).toContain("T rises");
    expect(card.explain(steps, steps.length - 1)).toContain(
      `${steps[dip].objective.toFixed(1)}\u00a0s at step ${dip} was never a plan`,
    );
  });

  test("the card's growth of the penalty is the one that the steps show", () => {
    const penalties = [...new Set(steps.flatMap(({ details }) => details.penalty ?? []))];
    expect(Number(card.parameters.find(([symbol]) => symbol === "κ")[2])).toBeCloseTo(penalties[1] / penalties[0]);
  });
});
