import { describe, expect, it } from "vitest";
import { interpolate, stripsOf, turnsOf } from "./strips";

describe("strips", () => {
  it("reads between samples, and the later value at a jump", () => {
    const at = (time) => interpolate([0, 2, 2, 4, 4, 6], [0, 10, 50, 70, null, null], time);
    expect([-1, 1, 2, 3, 5, 9].map(at)).toEqual([0, 5, 50, 60, null, null]);
  });

  it("closes each node's rate down to the axis", () => {
    const [time, none] = [
      [0, 1, 1, 2],
      [0, 0, 0, 0],
    ];
    const trace = { time, altitude: none, speed: none, power_dbm: none, rate: [3, 4, 5, 6], node: [0, 0, 1, 1] };
    const { curves } = stripsOf({ ...trace, collected: [[], []], data_unit: "bit/Hz" })[2];
    expect(curves[1].points).toEqual([[1, 0], [1, 5], [2, 6], [2, 0], null]);
  });

  it("joins a node's transmissions only where nothing comes between", () => {
    const send = (node, start, end) => ({ node, start, end });
    const turns = turnsOf([send(0, 1, 2), send(0, 0, 1), send(1, 2, 3), send(1, 4, 5)], 0.1);
    expect(turns).toEqual([send(0, 0, 2), send(1, 2, 3), send(1, 4, 5)]);
  });
});
