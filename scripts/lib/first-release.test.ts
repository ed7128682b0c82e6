/** A program written against the first release's Wasm package. Never adapt it. */
import { expect, test } from "vitest";
import { loadWasm } from "./wasm.js";

const core = await loadWasm();
const bytes = (text) => new TextEncoder().encode(text);

test("every released function is still exported", () => {
  const names = `bound channelPresets check comparePolicies expandedObstacles exportPlan fileKind fly importFiles link
    losCurve methods monteCarlo plan presets radioMap randomCity randomLayout readDraft readPlan readScenario readStudy
    readyStudies runStudy scenarioSchema schedule studyAxes studyCsv studyRuns summariseStudy supports trace validate`;
  expect(names.split(/\s+/).filter((name) => typeof core[name] !== "function")).toEqual([]);
});

test("a site is imported, planned, exported and read back with the released arguments", () => {
  const list = bytes("name,lat,lon\nGate,47.3977,8.5456\nBarn,47.399,8.547\n");
  expect(core.fileKind(list)).toBe("site");
  const { outcome, scenario, summary } = core.importFiles([{ name: "list.csv", bytes: list }], { default_height: 8 });
  expect([outcome, summary.read.length, core.validate(scenario)]).toEqual(["done", 1, []]);
  expect(core.readScenario(bytes(JSON.stringify(scenario)))).toEqual(scenario);

  const plan = core.plan(scenario, { method: "auto" }, () => true);
  const table = bytes(core.exportPlan(scenario, plan, { format: "csv", origin: { latitude: 1, longitude: 2 } }).text);
  expect(core.fileKind(table)).toBe("plan");
  expect(core.readPlan(scenario, table).plan.report.min_rate).toBeCloseTo(core.check(scenario, plan).min_rate, 6);
  expect(core.bound(scenario, plan)).toBeGreaterThanOrEqual(plan.report.min_rate);
});
