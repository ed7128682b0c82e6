import { beforeEach, expect, test, vi } from "vitest";
import { Autosave, latestAutosave } from "./autosave";
import { listEntries, writeEntry } from "./library";

/** Like the browser's, its entries are its own enumerable properties. */
class FakeStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, text) {
    this[key] = text;
  }
}

const links = () => listEntries().map(({ link }) => link);

beforeEach(() => {
  vi.stubGlobal("localStorage", new FakeStorage());
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => ++now);
});

test("edits go to one entry, which the next visit resumes", () => {
  const autosave = new Autosave();
  autosave.save("Mine", "a", true);
  autosave.save("Mine", "b", true);
  new Autosave(latestAutosave()).save("Mine", "c", true);
  expect(links()).toEqual(["c"]);
});

test("opening another scenario keeps edited work, but not what was only looked at", () => {
  let autosave = new Autosave();
  autosave.save("Mine", "edited", true);
  autosave.save("Mine", "edited, then seen from the top", false);
  for (const preset of ["first preset", "second preset"]) {
    autosave = autosave.successor();
    autosave.save(preset, preset, false);
  }
  expect(links()).toEqual(["second preset", "edited, then seen from the top"]);
});

test("two tabs on the same work both keep their edits", () => {
  new Autosave().save("Mine", "start", true);
  const [left, right] = [new Autosave(latestAutosave()), new Autosave(latestAutosave())];
  left.save("Mine", "left 1", true);
  right.save("Mine", "right 1", true);
  left.save("Mine", "left 2", true);
  right.save("Mine", "right 2", true);
  expect(links()).toEqual(["right 2", "left 2"]);
});

test("a named scenario is never resumed as the autosave", () => {
  writeEntry({ id: "n", kind: "named", title: "Lecture", savedAt: 99, link: "named" });
  expect(latestAutosave()).toBeUndefined();
});

test("damaged entries and those of a later version are passed over and left alone", () => {
  const foreign = {
    "skyharvest.work.a": "{",
    "skyharvest.work.b": "null",
    "skyharvest.work.c": '{"version":2,"kind":"edited","title":"Later","savedAt":99,"link":"2.x"}',
  };
  Object.assign(localStorage, foreign);
  new Autosave(latestAutosave()).save("Mine", "mine", true);
  expect(links()).toEqual(["mine"]);
  expect(localStorage).toMatchObject(foreign);
});

test("full storage is reported, and keeps the last save", () => {
  const autosave = new Autosave();
  autosave.save("Mine", "fits", true);
  vi.spyOn(localStorage, "setItem").mockImplementationOnce(() => {
    throw new DOMException("full", "QuotaExceededError");
  });
  expect(autosave.save("Mine", "too much", true)).toBe(false);
  expect(links()).toEqual(["fits"]);
  expect(autosave.save("Mine", "fits again", true)).toBe(true);
  expect(links()).toEqual(["fits again"]);
});
