import { expect, it } from "vitest";
import { ranked } from "./ranking";

const report = (min_rate, duration, violations = []) => ({ min_rate, duration, violations });
const reports = {
  failed: undefined,
  cheat: report(9, 1, [{}]),
  slow: report(2, 50),
  twin: report(2.00001, 50.0001),
  quick: report(1.5, 40),
};
const order = (goal) =>
  ranked(Object.keys(reports), (name) => reports[name], goal).map(({ row, rank, behind }) => [row, rank, behind]);

it("ranks by rate, shares a tie, and gives a plan that breaks a constraint no rank", () => {
  expect(order("max_min_rate")).toEqual([
    ["twin", 1, 0],
    ["slow", 1, 0],
    ["quick", 3, expect.closeTo(0.25, 4)],
    ["cheat", undefined, undefined],
    ["failed", undefined, undefined],
  ]);
});

it("ranks by time where that is the goal", () => {
  expect(order("min_time").slice(0, 2)).toEqual([
    ["quick", 1, 0],
    ["slow", 2, 0.25],
  ]);
});
