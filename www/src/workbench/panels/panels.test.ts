import { expect, test } from "vitest";
import scenario from "../../../../scenarios/two-buildings.json";
import { boundText, provedGap } from "./gap";
import { layOut, lineOf } from "./locate";

test("the proved gap is rounded up, never down", () => {
  expect(provedGap("max_min_rate", 0.9, 1)).toBe("10%");
  expect(provedGap("max_min_rate", 0.8999, 1)).toBe("11%");
  expect(provedGap("max_min_rate", 0.9579, 1)).toBe("4.3%");
  expect(provedGap("max_min_rate", 1, 1)).toBe("0.1%");
  expect(provedGap("min_time", 42, 40)).toBe("5.0%");
});

test("a bound is still a bound once it is rounded", () => {
  expect(boundText("max_min_rate", 0.71201)).toBe("0.713\u00a0bit/s/Hz");
  expect(boundText("max_min_rate", 0.57)).toBe("0.570\u00a0bit/s/Hz");
  expect(boundText("min_time", 24.19)).toBe("24.1\u00a0s");
  expect(boundText("min_time", 1234.9)).toBe("1234\u00a0s");
});

test("a bound that says nothing gives no gap", () => {
  expect(provedGap("min_time", 42, 0)).toBeUndefined();
  expect(provedGap("max_min_rate", 1, Infinity)).toBeUndefined();
  expect(provedGap("max_min_rate", 2, 1)).toBeUndefined();
});

test("the laid-out text reads back the same, with a node on each line", () => {
  expect(JSON.parse(layOut(scenario))).toEqual(scenario);
  expect(layOut(scenario)).toContain('\n  {"name": "N2", "x": 20, "y": 85},\n');
});

test.each([
  ["name", 2],
  ["nodes[0].x", 4],
  ["nodes[1]", 5],
  ["nodes[1].x", 6],
  ["nodes[1].y", 5],
  ["uav.start[2]", 9],
  ["radio", 1],
])("a problem with %s is on line %i", (field, line) => {
  const text = `{
    "name": "a \\"nodes\\": [ { ,",
    "nodes": [
      {"x": 1, "tags": {}},
      {
        "x": 2 }
    ],
    "uav": {"start": [0, 0,
      5]}
  }`;
  expect(lineOf(text, { field, message: "" })).toBe(line);
});

test("a syntax error is on the line that its message names", () => {
  expect(lineOf("{", { field: "", message: "not valid JSON (trailing comma at line 7 column 2)" })).toBe(7);
});
