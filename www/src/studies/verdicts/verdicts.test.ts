import { expect, test } from "vitest";
import { CLAIMS } from "./claims";
import { levelsOff, moves, peaks, ranks, startsLate, within } from "./judges";

const results = { values: [1, 2, 3, 4], points: [], write: (value) => `${value} s`, titleOf: (method) => method };
const curve = (name, means, error) => ({
  name: () => name,
  unit: "",
  at: (_, value) => (means[value - 1] === null ? undefined : { mean: means[value - 1], error }),
});
const [high, low, crossing] = [curve("A", [5, 6, 7, 8]), curve("B", [1, 2, 3, 4]), curve("C", [9, 5, 4, 3])];
const late = curve("D", [null, null, 1, 2]);

test.each([
  ["holds", ranks([high, low], 1)],
  ["fails", ranks([high, low], -1)],
  ["partly", ranks([high, crossing], 1)],
  ["holds", ranks([low, late], 1)],
  ["fails", ranks([high, late, low], 1)],
  ["holds", ranks([high, late, low], 1, { firstOnly: true })],
  ["unclear", ranks([curve("A", [5, 6, 7, 8], 5), low], 1)],
  ["holds", moves([high, low, late], 1)],
  ["partly", moves([high, crossing], 1)],
  ["partly", moves([curve("A", [1, 3, 2, 4])], 1)],
  ["holds", moves([curve("A", [1, 3, 2.9, 4], 0.2)], 1)],
  ["fails", moves([curve("A", [2, 2, 2, 2])], -1)],
  ["unclear", moves([curve("A", [2, 2, 2, 2.1], 1)], -1)],
  ["holds", peaks(curve("A", [1, 3, 2, 1]))],
  ["fails", peaks(curve("A", [1, 3, 2, 1]), [2.5, 4])],
  ["fails", peaks(high)],
  ["unclear", peaks(late)],
  ["holds", levelsOff(curve("A", [1, 5, 6, 6.1]))],
  ["fails", levelsOff(high)],
  ["partly", within(low, [0, 2])],
  ["holds", within(low, [0, 2], 2)],
  ["unclear", within(curve("A", [1, 2, 3, 4], 5), [2, 9])],
  ["holds", startsLate([late])],
  ["partly", startsLate([late, low])],
])("%s, case %#", (outcome, judge) => expect(judge(results).outcome).toBe(outcome));

test("a claim that fails says what was found instead", () => {
  expect(ranks([late, low, high], 1)(results).measured).toBe("True at 0 of 4 values. At 3 s: A 7.00; B 3.00; D 1.00.");
});

const studies = Object.entries(import.meta.glob("../../../../studies/*.json", { eager: true, import: "default" }));

test.each(studies)("%s has claims, and they read only the methods that it runs", (file, study) => {
  const claims = CLAIMS[file.match(/([\w-]+)\.json/)[1]];
  const { values } = study.sweep;
  const points = values.flatMap((value, row) =>
    study.methods.map((method, column) => {
      const mean = { mean: 1 + row * row + column };
      return { value, method, valid: 1, rate: mean, estimated_rate: mean, duration: mean, violations: mean };
    }),
  );
  expect(claims.length).toBeGreaterThan(1);
  for (const [, judge] of claims)
    expect(judge({ ...results, values, points }).measured).not.toMatch(/too few|no plan|NaN/);
});
