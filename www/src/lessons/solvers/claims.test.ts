import { expect, test } from "vitest";
import { approaches, core, reader, sums } from "../claims";
import { BLOCK_DESCENT, FOUR_NODES, IDLE_POWER, ONE_NODE, TWO_HILLS, TWO_NODES, ZIGZAG } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("SCA climbs only the hill that it starts on", () => {
  const settled = (at) => {
    for (let step = 0; step < 40; step++) at = sums("sca", TWO_HILLS, { at, range: [0, 600] }).next[0];
    return sums("sca", TWO_HILLS, { at, range: [0, 600] });
  };
  says("Start on the left, and it settles on the lower peak");
  expect(settled(270).value).toBeCloseTo(settled(270).best[1], 3);
  expect(settled(150).value).toBeLessThan(0.8 * settled(150).best[1]);
});

test("the ratio", () => {
  says(`B(p) = p + ${IDLE_POWER}`);
  const { step, lambda } = sums("ratio", ONE_NODE, { at: 0.6, idle: IDLE_POWER, range: [0, 0.8] });
  says("it touches the ratio when \\orange{\\lambda} = \\sqrt{A}/B");
  expect(lambda ** 2 * (0.6 + IDLE_POWER)).toBeCloseTo(step.value, 9);
});

test("block descent stalls on the ridge after one step", () => {
  says("The first schedule step lands on the ridge, and there block descent stalls");
  for (const start of [
    [80, 0.6],
    [200, 0.1],
    [550, 0.3],
  ]) {
    const { alternating, joint } = sums("stall", TWO_NODES, { start, range: [0, 600] });
    expect(alternating).toHaveLength(2);
    expect(joint.at(-1)[2]).toBeGreaterThan(alternating[1][2]);
  }
});

test("the real run gains early, stops short, and is not the challenge", () => {
  const objectives = [];
  const stalled = core.plan(ZIGZAG, { method: BLOCK_DESCENT }, (step) => void objectives.push(step.objective));
  says("Most of the gain comes in the first few");
  expect(objectives[4] - objectives[0]).toBeGreaterThan(0.7 * (objectives.at(-1) - objectives[0]));
  says("When it has stalled, we hand its plan to a solver that takes joint steps");
  const joint = core.plan(ZIGZAG, { start_from: stalled });
  expect(joint.report.min_rate).toBeGreaterThan(1.04 * stalled.report.min_rate);
  says("Here is another field");
  // The challenge is won by visiting every node, which the figure must not suggest.
  expect(Math.max(...approaches(ZIGZAG, joint))).toBeGreaterThan(20);
  for (const { x, y } of FOUR_NODES.nodes) {
    expect(Math.min(...ZIGZAG.nodes.map((node) => Math.hypot(node.x - x, node.y - y)))).toBeGreaterThan(40);
  }
});
