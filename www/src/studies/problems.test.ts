import { expect, test } from "vitest";
import scenario from "../../../scenarios/rician-four.json";
import { inFormWords } from "./problems";

test("a study's errors name the form's fields", () => {
  expect(inFormWords("sweep.values[1]: mission.duration: is -1\ndraw.zones: give a radius", scenario)).toBe(
    "Values: “Duration”: is -1\nNo-fly zones: give a radius",
  );
});
