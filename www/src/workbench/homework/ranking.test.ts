import { expect, test } from "vitest";
import { ranked } from "./ranking";

const entries = [
  { valid: false },
  { valid: false, score: 9, fingerprint: "a" },
  { valid: true, score: 2, fingerprint: "b" },
  { valid: true, score: 3, fingerprint: "c" },
  { valid: true, score: 2, fingerprint: "b" },
  { valid: true, score: 0, fingerprint: "d" },
].map((grade, key) => ({ key, grade }));

test("only valid flights are ranked, by the goal, and equal scores share a rank", () => {
  const places = (goal) => ranked(entries, goal).map(({ key, rank }) => `${key}:${rank ?? "-"}`);
  expect(places("max_min_rate")).toEqual(["3:1", "2:2", "4:2", "5:4", "1:-", "0:-"]);
  expect(places("min_time")).toEqual(["5:1", "2:2", "4:2", "3:4", "1:-", "0:-"]);
});

test("only those with the same flight are flagged", () => {
  const flagged = ranked(entries, "max_min_rate").filter(({ copies }) => copies);
  expect(flagged.map(({ key, copies }) => [key, copies.count])).toEqual([
    [2, 2],
    [4, 2],
  ]);
});
