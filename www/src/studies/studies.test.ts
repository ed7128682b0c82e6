import { expect, it } from "vitest";
import { withDraw, withField } from "./edits";
import { seriesOf } from "./measures";
import { parseValues } from "./values";

it.each([
  ["10 20  30", [10, 20, 30]],
  ["10, 20, 30,", [10, 20, 30]],
  ["10,20,30", [10, 20, 30]],
  ["0.5,1.5", [0.5, 1.5]],
  ["0,5; 1,5", [0.5, 1.5]],
  ["-0,2:0,1:0,1 7", [-0.2, -0.1, 0, 0.1, 7]],
  ["30:-10:10", [30, 20, 10]],
  ["", undefined],
  ["ten", undefined],
  ["1:0:5", undefined],
  ["5:1:1", undefined],
])("reads the values %j", (text, values) => expect(parseValues(text)).toEqual(values));

it("does not hang on a huge range", () => expect(parseValues("0:1e-300:1")).toHaveLength(1000));

const study = { version: 1, methods: ["hybrid"], sweep: { field: "mission.duration", values: [1, 2, 3] } };

it("draws a point with no plan as a marked gap, never a zero", () => {
  const point = { method: "hybrid", runs: 2, note: "too far" };
  const points = [
    { ...point, value: 2, planned: 1, valid: 1, rate: { mean: 0.5 } },
    { ...point, value: 1, planned: 0, valid: 0 },
  ];
  expect(seriesOf(study, points, "rate", [])[0].points).toMatchObject([
    { x: 1, y: null, gap: true, note: "No plan: too far" },
    { x: 2, y: 0.5, hollow: true, note: "1 of 2 seeds have no plan" },
  ]);
});

it("keeps seeds and policies only while something is drawn", () => {
  const drawn = withDraw(study, { city: "urban" }, []);
  expect(drawn.seeds).toBe(10);
  const plain = withDraw({ ...drawn, methods: ["hybrid+ja", "hybrid+acs"] }, { city: undefined }, []);
  expect([plain.seeds, plain.methods]).toEqual([undefined, ["hybrid"]]);
});

it("gives swept zones a radius", () => {
  const axes = [
    { field: "draw.zones", unit: "", value: 3 },
    { field: "draw.zone_radius", unit: "m", value: 30 },
  ];
  const { draw, sweep } = withField(study, "draw.zones", axes);
  expect([draw.zone_radius, sweep.values]).toEqual([30, [2, 3, 5, 6]]);
});
