import { readFile } from "node:fs/promises";
import { encodeLink } from "../../www/src/links/codec";
import { expect, expectAccessible, native, test } from "./harness";

test.use({ contextOptions: { reducedMotion: "reduce" } });

/** One node under a UAV that cannot leave 100 m, where the SNR is 255 and so the rate 8 bit/s/Hz. */
const overhead = (name) => ({
  version: 1,
  name: "Overhead",
  nodes: [{ name, x: 0, y: 0 }],
  uav: { start: [0, 0, 100], end: [0, 0, 100], min_altitude: 100, max_altitude: 100, max_speed: 10 },
  radio: { power_dbm: 10 * Math.log10(255), noise_dbm: -80 },
  channel: { model: "line_of_sight", gain_db: -40, exponent: 2 },
  mission: { goal: "max_min_rate", duration: 10, slots: 10 },
});

async function open(page, scenario, method = "auto") {
  await page.goto(`./#/?s=${encodeLink({ scenario, method, seed: 1 })}`);
  await page.locator("[data-status=done]:not([data-search=running])").waitFor();
}

async function saved(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFile(await download.path(), "utf8");
}

async function saveChart(page, title, format) {
  await page.getByRole("button", { name: `Save chart: ${title}` }).click();
  return saved(page, () => page.getByRole("menuitem", { name: `Save as ${format}` }).click());
}

test("the timeline reads out the flight at the playhead, and saves names as text", async ({ page }) => {
  await open(page, overhead("=<b>&x"));
  await page.getByRole("button", { name: "Graphs" }).click();
  const slider = page.getByRole("slider", { name: "Time in the flight" });
  const value = (strip) => page.locator(`[data-strip="${strip}"] .timeline-value`);
  await value("Rate").waitFor();
  for (const key of ["Home", "Shift+ArrowRight", "Shift+ArrowRight"]) await slider.press(key);
  await expect(slider).toHaveAttribute("aria-valuetext", "2.0 s, =<b>&x");
  await expect(value("Altitude")).toHaveText("100 m");
  await expect(value("Rate")).toHaveText("8.00 bit/s/Hz");
  await expect(value("Power")).toHaveText("24.1 dBm");
  await expect(value("Data collected")).toHaveText("=<b>&x: 16.0 bit/Hz");

  const lane = await page.locator(".timeline-lane").first().boundingBox();
  await page.mouse.click(lane.x + 0.7 * lane.width, lane.y + 5);
  expect(Number(await slider.getAttribute("aria-valuenow"))).toBeCloseTo(7, 1);

  const last = (await saveChart(page, "Timeline", "CSV")).trim().split("\r\n").at(-1).split(",");
  expect(last[3]).toBe("'=<b>&x");
  expect(Number(last[6])).toBeCloseTo(80, 2);
  const parsed = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      return { faults: svg.querySelectorAll("parsererror, b").length, text: svg.documentElement.textContent };
    },
    await saveChart(page, "Timeline", "SVG"),
  );
  expect(parsed).toEqual({ faults: 0, text: expect.stringContaining("=<b>&x") });
  await expectAccessible(page);
});

test("the scrubber replays the solver and lights the line of its pseudocode", async ({ page }) => {
  await open(page, native("presets", "rician-four"), "rician");
  const schedule = () => page.locator('[data-node="0"]').getAttribute("d");
  await page.getByRole("button", { name: "Convergence" }).click();
  const fact = (name) => page.locator(`[data-fact="${name}"] dd`);
  const estimate = native("plan", "rician-four", "--method", "rician").estimate;
  expect(parseFloat(await fact("Objective").innerText()) / estimate).toBeCloseTo(1, 2);
  const final = await schedule();

  const scrubber = page.getByRole("slider", { name: "Solver step" });
  await scrubber.press("Home");
  await expect(fact("Iteration")).toHaveText("0");
  expect(await schedule()).not.toBe(final);
  const lines = [];
  for (const step of [1, 2, 3]) {
    await scrubber.press("ArrowRight");
    await expect(fact("Step")).toContainText(`${step} of`);
    lines.push(await page.getByRole("list", { name: "Pseudocode" }).locator("[aria-current=step]").innerText());
  }
  // The paper's Algorithm 1 solves these three subproblems in turn.
  expect(lines.join()).toMatch(/schedule.*P5,x, y.*P8,z.*P10/s);
  await expect(page.getByRole("row", { name: /Time slots/ })).toContainText("130");

  // The table of rates follows the replay.
  const worst = async () => Math.min(...(await page.locator(".rates td.muted").allInnerTexts()).map(Number));
  await expect.poll(worst).toBeCloseTo(parseFloat(await fact("Objective").innerText()), 2);
  expect(await worst()).toBeLessThan(0.9 * estimate);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Final plan" }).click();
  await expect.poll(schedule).toBe(final);
});

test("compare ranks the methods as the command line scores them, until the scenario changes", async ({ page }) => {
  await open(page, native("presets", "rician-one"));
  await page.getByRole("button", { name: "Compare" }).click();
  await page.getByRole("button", { name: "Run 4 methods" }).click();
  await expect(page.locator("tr[data-state=ended]")).toHaveCount(4, { timeout: 30_000 });
  for (const method of ["rician", "rician-los"]) {
    const { estimate, report } = native("plan", "rician-one", "--method", method);
    const cell = async (name) => Number(await page.locator(`[data-entry=${method}] [data-column=${name}]`).innerText());
    expect((await cell("Flown")) / report.min_rate).toBeCloseTo(1, 2);
    expect((await cell("Estimate")) / estimate).toBeCloseTo(1, 2);
  }
  const flown = (await page.locator("[data-column=Flown]").allInnerTexts()).map(Number);
  expect(flown).toEqual(flown.toSorted((a, b) => b - a));
  await expectAccessible(page);

  await page.locator('[data-handle="nodes[0]"]').press("ArrowUp");
  await expect(page.getByText("The scenario has changed")).toBeVisible();
});

test("a dropped plan is scheduled, checked and ranked beside ours", async ({ page }) => {
  await open(page, overhead("N1"));
  await page.getByRole("button", { name: "Compare" }).click();
  const files = {
    "half.csv": "t,x,y,z,node\n0,0,0,100,0\n5,0,0,100,\n10,0,0,100,\n",
    "hover.csv": "t,x,y,z\n0,0,0,100\n10,0,0,100\n",
    "low.json": JSON.stringify({
      version: 1,
      waypoints: [
        [0, 0, 0, 100],
        [5, 0, 0, 60],
        [10, 0, 0, 100],
      ],
      transmissions: [{ node: 0, start: 0, end: 10 }],
    }),
    "notes.csv": "hello",
  };
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator(".compare").dispatchEvent("drop", { dataTransfer });
  await expect(page.locator("tr[data-state=ended]")).toHaveCount(5);

  const row = (id) => page.locator(`[data-entry="${id}"]`);
  await expect(row("auto").locator("td")).toContainText(["1", "8.000", "best"]);
  await expect(row("file:hover.csv").locator("td")).toContainText(["1", "8.000", "best"]);
  await expect(row("file:half.csv").locator("td")).toContainText(["3", "4.000", "50%"]);
  await expect(page.locator(".compare-valid")).toHaveCount(3);
  await expect(row("file:low.json")).toContainText("1 violation");
  await expect(row("file:low.json").locator(".compare-rank")).toBeEmpty();
  await expect(row("file:notes.csv").locator("[data-column=Flown]")).toBeEmpty();
  const table = await saved(page, () => page.getByRole("button", { name: "Save the ranking" }).click());
  expect(table).toMatch(/\n3,half\.csv,,(4|3\.999)/);
});
