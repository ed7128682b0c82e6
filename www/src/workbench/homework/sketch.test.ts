import { expect, test } from "vitest";
import { loadWasm } from "../../../../scripts/lib/wasm.js";
import { firstPath } from "../../state/sketch";

const core = await loadWasm();
const sketch = (scenario, points) => core.teach("sketch", scenario, { points });

/** From 50 m above the node, the SNR is 40. */
const oneNode = (uav, mission) => ({
  version: 1,
  nodes: [{ x: 0, y: 0 }],
  uav: { min_altitude: 50, max_altitude: 100, max_speed: 20, ...uav },
  radio: { power_dbm: 20, noise_dbm: -80, bandwidth_hz: 1e6 },
  channel: { model: "line_of_sight", gain_db: -50, exponent: 2 },
  mission,
});

test("a loop of one waypoint hovers until its data are in", () => {
  const { plan } = sketch(oneNode({}, { goal: "min_time", min_data_mbit: 500 }), [[0, 0, 50]]);
  expect(plan.report.violations).toEqual([]);
  expect(plan.report.duration / (500 / Math.log2(41))).toBeCloseTo(1, 3);
});

test("a required rate is met by the shortest hover over the node, and an impossible one is reported", () => {
  const ends = { start: [-300, 0, 50], end: [300, 0, 50] };
  const passing = Array.from({ length: 600 }, (_, x) => Math.log2(1 + 1e5 / (2500 + (x - 299.5) ** 2)) / 20);
  const hover = (4.5 * 30 - passing.reduce((sum, data) => sum + data)) / (Math.log2(41) - 4.5);
  const { plan, hovers } = sketch(oneNode(ends, { goal: "min_time", min_rate: 4.5 }), [[0, 0, 50]]);
  expect(plan.report.violations).toEqual([]);
  expect(hovers[0] / hover).toBeCloseTo(1, 2);
  const hopeless = sketch(oneNode(ends, { goal: "min_time", min_rate: 5.3 }), []);
  expect(hopeless.plan.report.violations[0].constraint).toBe("min_rate");
});

test("a drawing can start on every preset, and among 60 nodes", () => {
  const scenarios = core.presets().map(({ scenario }) => scenario);
  for (const scenario of [...scenarios, core.randomLayout(scenarios[0], 60, 1)]) {
    const { report } = sketch(scenario, firstPath(scenario)).plan;
    expect(report.min_rate).toBeGreaterThan(0);
    expect(report.violations.filter(({ constraint }) => /speed|power|overlap|duration/.test(constraint))).toEqual([]);
  }
});
