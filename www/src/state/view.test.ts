import { expect, test } from "vitest";
import { DEFAULT_VIEW, MOST_COMPARED, readMoment, readView } from "./view";

test("a view from before drawers were linked takes the defaults for the rest", () => {
  const old = { camera: "top", radioMap: { node: 0, altitude: 120 }, expanded: true };
  expect(readView(old, 1)).toEqual({ ...DEFAULT_VIEW, ...old });
});

test.each([
  null,
  "top",
  { pose: { target: [0, 0], back: [0, -1, 1], span: 10 } },
  { pose: { target: [0, 0, 0], back: [0, 0, 0], span: 10 } },
  { pose: { target: [0, 0, 1e300], back: [0, -1, 1], span: 10 } },
  { pose: { target: [0, 0, 0], back: [0, -1, 1], span: 0 } },
  { city: { seed: -1 }, drawer: 3, graphs: "yes" },
  { city: { seed: 2 ** 32 }, compared: [null, 7, { name: "no plan" }, { method: 1 }] },
])("what cannot be understood takes its default: %j", (view) => expect(readView(view, 4)).toEqual(DEFAULT_VIEW));

test("a link starts a limited number of runs, and a moment is a time", () => {
  expect(readView({ compared: Array(1000).fill({ method: "auto" }) }, 4).compared).toHaveLength(MOST_COMPARED);
  expect([{ time: 2, step: 1.5 }, { time: -1 }, undefined].map(readMoment)).toEqual([
    { time: 2, step: null },
    undefined,
    undefined,
  ]);
});
