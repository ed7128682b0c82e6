import { describe, expect, it } from "vitest";
import { toCsv } from "./csv";
import { extent, makeScale, pathThrough, ticksOf } from "./scales";

describe("toCsv", () => {
  it("keeps names as text and numbers as numbers", () => {
    const row = ["=1+1", " @SUM(A1)", "-2", -2, 'a "b", c', null, NaN, "x;=y"];
    expect(toCsv([row])).toBe(`'=1+1,' @SUM(A1),'-2,-2,"a ""b"", c",,,"x;=y"\r\n`);
  });
});

describe("scales", () => {
  it("gives constant or missing data some height", () => {
    expect(extent([100, 100, null, NaN])).toEqual([90, 110]);
    expect(extent([0])).toEqual([0, 1]);
    expect(extent([-1, 0], true)).toEqual([1, 10]);
  });

  it("labels ticks without binary noise, and counts in whole numbers", () => {
    const texts = (domain, axis) => ticksOf(makeScale(domain, [0, 100]), 4, axis).map(({ text }) => text);
    expect(texts([-0.1, 0.3], {})).toEqual(["−0.1", "0", "0.1", "0.2", "0.3"]);
    expect(texts([1, 3], { integer: true })).toEqual(["1", "2", "3"]);
  });

  it("lifts the pen at a gap", () => {
    expect(pathThrough([[0, 0], [1, 1], null, [2, NaN], [3, 3], [3, 3]])).toBe("M0.0,0.0L1.0,1.0M3.0,3.0");
  });
});
