import { readFileSync } from "node:fs";
import { launchOptions } from "../../scripts/lib/browser.js";
import { expect, expectAccessible, test, watchForFaults } from "./harness";
import {
  expectDuration,
  fileMenu,
  flownRate,
  linkTo,
  preset,
  readProjectFile,
  setDuration,
  STILL,
  storage,
  workIn,
} from "./work";

test.use({ contextOptions: STILL, viewport: STILL.viewport });
// Nothing here looks at the scene, and drawing it in software would take most of the time.
test.use({ launchOptions: { ...launchOptions(), args: [...launchOptions().args, "--disable-3d-apis"] } });

const theirs = {
  scenario: { ...preset("rician-one"), name: "Theirs", mission: { goal: "max_min_rate", duration: 50 } },
};

async function saved(page, item: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), fileMenu(page, item)]);
  return JSON.parse(readFileSync(await download.path(), "utf8"));
}

test("a link gives the same plan and view in a fresh profile", async ({ page, browser }) => {
  await page.goto(`./${readProjectFile("tests/browser/fixtures/link-v1.txt")}`);
  await expectDuration(page, 31);
  await page.locator('select[name="method"]').selectOption("auto");
  await setDuration(page, 28.5);
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  expect(link.length).toBeLessThan(2000);
  expect(workIn(link)).toMatchObject({
    scenario: { name: "Prüfung 1", mission: { duration: 28.5 } },
    method: "auto",
    seed: 7,
    view: { camera: "top", radioMap: { node: 0, altitude: 120 }, expanded: true },
  });
  await expect(page).toHaveURL(link);
  await flownRate(page);
  const plan = await saved(page, "Save plan as file");
  await page.close();

  const fresh = await browser.newContext({ ...STILL, serviceWorkers: "block" });
  const faults = watchForFaults(fresh);
  const other = await fresh.newPage();
  await other.goto(link);
  await flownRate(other);
  expect(await saved(other, "Save plan as file")).toEqual(plan);
  await other.getByRole("button", { name: "Share" }).click();
  expect(workIn(await other.getByRole("textbox", { name: "Link" }).inputValue())).toEqual(workIn(link));
  await fresh.close();
  expect(faults).toEqual([]);
});

test("neither a damaged link nor a good one, edited, destroys the autosave", async ({ page }) => {
  await page.goto("./");
  await setDuration(page, 33);
  const mine = await storage(page);

  const damaged = {
    "is damaged": linkTo(theirs).slice(0, -20),
    "newer version": "#/?s=2.AAAA",
    "does not hold a scenario": linkTo([1]),
    "cannot be read": linkTo({ scenario: { ...theirs.scenario, nodes: "four" } }),
    "limit of 8 MB": linkTo(" ".repeat(9e6)),
  };
  await page.goto("about:blank");
  for (const [message, link] of Object.entries(damaged)) {
    await page.goto(`./${link}`);
    await expect(page.getByRole("alert").filter({ hasText: message })).toBeVisible();
    await expectDuration(page, 33);
  }
  await page.goto(`./${linkTo(theirs)}`);
  await expectDuration(page, 50);
  expect(await storage(page)).toEqual(mine);

  await setDuration(page, 51);
  expect(await storage(page)).toMatchObject(mine);
  await page.getByRole("button", { name: "Back to my work" }).click();
  await expectDuration(page, 33);
});

test("work survives a reload straight after an edit, even one that is not valid", async ({ page }) => {
  await page.goto(`./${linkTo(theirs)}`);
  await setDuration(page, 44);
  await setDuration(page, -5);
  await page.reload();
  await expectDuration(page, -5);
});

test("storage from version 1 opens; scenarios are named, deleted, restored and kept as files", async ({ page }) => {
  const frozen = JSON.parse(readProjectFile("tests/browser/fixtures/storage-v1.json"));
  await page.addInitScript((entries) => Object.assign(localStorage, entries), frozen);
  await page.goto("./");
  await expectDuration(page, 33);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await fileMenu(page, "My scenarios");
  await page.getByLabel("Save the open scenario as").fill("<b>Week 2</b>");
  await page.keyboard.press("Enter");
  const named = page.getByRole("list", { name: "Saved", exact: true }).getByRole("listitem");
  await expect(named).toContainText(["<b>Week 2</b>", "Lecture 3"]);
  await page.getByRole("button", { name: "Delete Lecture 3" }).click();
  await expect(named).toHaveCount(1);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expectAccessible(page);
  await page.getByRole("button", { name: /^Lecture 3/ }).click();
  await expectDuration(page, 32);

  const file = await saved(page, "Save as file");
  expect(file).toMatchObject({ version: 1, name: "Lecture 3", mission: { duration: 32 } });
  await setDuration(page, 60);
  expect(JSON.parse((await storage(page))["skyharvest.work.11-1"])).toEqual(JSON.parse(frozen["skyharvest.work.11-1"]));
  const open = async (text: string) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), fileMenu(page, "Open file")]);
    await chooser.setFiles({ name: "site.json", mimeType: "application/json", buffer: Buffer.from(text) });
  };
  await open("{");
  await expect(page.getByText(/site.json was not opened/)).toBeVisible();
  await expectDuration(page, 60);
  await open(JSON.stringify(file));
  await expectDuration(page, 32);
});

const BROKEN_STORAGE = {
  full: () => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        continue;
      }
    }
  },
  "turned off": () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    });
  },
};

for (const [state, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`with storage ${state}, the page says so, plans, and keeps the work in its address`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await page.goto(`./${linkTo(theirs)}`);
    await setDuration(page, 37);
    await expect(page.getByText(/not autosaved/)).toBeVisible();
    await fileMenu(page, "My scenarios");
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await expect(page.getByText(/^Not saved/)).toBeVisible();
    await page.reload();
    await expectDuration(page, 37);
    expect(await flownRate(page)).toBeGreaterThan(0);
  });
}

test("the embed code hides the chosen controls, and leaves saved work alone", async ({ page, site }) => {
  await page.goto(`./${linkTo(theirs)}`);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("radio", { name: "Embed in a page" }).check();
  await page.getByRole("dialog").getByLabel("Side panel").check();
  await page.getByRole("dialog").getByLabel("Scenario and method pickers").uncheck();
  const markup = await page.getByRole("textbox", { name: "HTML" }).inputValue();

  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: markup }));
  await page.goto(`${site}course.html`);
  const frame = page.frameLocator("iframe");
  await setDuration(frame, 45);
  expect(await flownRate(frame)).toBeGreaterThan(0);
  await expect(frame.getByRole("navigation", { name: "Pages" })).toHaveCount(0);
  await expect(frame.locator('select[name="method"]')).toHaveCount(0);
  expect(workIn(await frame.getByRole("link", { name: "Open in Skyharvest" }).getAttribute("href"))).toMatchObject(
    theirs,
  );
  expect(await storage(page)).toEqual({});
});
