import { expect, test } from "vitest";
import { legsOf, positionAt, servedAt } from "./flightpath";

const plan = {
  waypoints: [
    [0, 0, 0, 10],
    [2, 20, 0, 10],
    [6, 20, 40, 30],
  ],
  transmissions: [
    { node: 0, start: 4, end: 6 },
    { node: 1, start: 0, end: 3 },
  ],
};

test("the UAV moves evenly between waypoints, and waits at the ends", () => {
  expect([-1, 1, 3, 9].map((time) => positionAt(plan, time))).toEqual([
    [0, 0, 10],
    [10, 0, 10],
    [20, 10, 15],
    [20, 40, 30],
  ]);
});

test("the path is cut wherever it turns or changes node, and silence has no node", () => {
  expect(legsOf(plan).map(({ to, node }) => [to[1], node])).toEqual([
    [0, 1],
    [10, 1],
    [20, undefined],
    [40, 0],
  ]);
  expect([1, 3.5, 5].map((time) => servedAt(plan, time))).toEqual([1, undefined, 0]);
});
