import { expect, test } from "vitest";
import { fileName } from "./files";
import { formatNumber, formatPercent, parseNumber } from "./format";

test.each([
  [0.55749, "0.557"],
  [1.5, "1.50"],
  [-12.345, "−12.3"],
  [999.7, "1000"],
  [123456.7, "123457"],
  [0, "0"],
  [0.00001234, "1.23e−5"],
  [NaN, "–"],
  [undefined, "–"],
])("%s is shown as %s", (value, text) => expect(formatNumber(value)).toBe(text));

test("a fraction is shown as a percentage", () => expect(formatPercent(0.1234)).toBe("12.3%"));

test.each([
  ["12,5", 12.5],
  [" −109 ", -109],
  [".5", 0.5],
  ["1e6", 1e6],
])("%j is read as %s", (text, value) => expect(parseNumber(text)).toBe(value));

test.each(["", "-", "1,234.5", "1,2,3", "12 m", "0x10", "Infinity", "1e999"])("%j is not a number", (text) =>
  expect(parseNumber(text)).toBeUndefined(),
);

test("file names keep letters of any script and nothing else", () => {
  expect(fileName("../Höhe: 高 <1>", "json")).toBe("höhe-高-1.json");
  expect(fileName("???", "csv")).toBe("skyharvest.csv");
});
