import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, expectAccessible, native, test } from "./harness";
import { flownRate, linkTo, preset, readProjectFile, workIn } from "./work";
import { drag, pixelOf, settled, visit } from "./workbench";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const button = (page, name) => page.getByRole("button", { name, exact: true });
const sizeOf = async (page, selector) => (await page.locator(selector).boundingBox())!;

test("at 1280 by 720 the scene stays the largest pane beside every drawer, and panes resize", async ({ page }) => {
  await visit(page);
  for (const drawer of ["Convergence", "Online flight", "Compare"]) {
    await button(page, drawer).click();
    await expect(page.getByRole("region", { name: `${drawer} details` })).toBeVisible();
    const { width, height } = await sizeOf(page, ".scene");
    expect([width > 750, height > 480]).toEqual([true, true]);
  }
  await button(page, "Run 4 methods").click();
  await expect(page.locator("tr[data-state=ended]")).toHaveCount(4);
  await expect(page.getByRole("table")).toBeInViewport({ ratio: 1 });
  expect(await page.locator(".compare-results").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  const width = async () => Math.round((await sizeOf(page, ".workbench-side")).width);
  const [usual, edge] = [await width(), page.getByRole("separator", { name: "Width of the drawer" })];
  await edge.press("ArrowLeft");
  expect(await width()).toBe(usual + 16);
  const { x } = (await edge.boundingBox())!;
  await drag(page, { x: x + 4, y: 300 }, { x: x - 96, y: 300 });
  expect(await width()).toBe(usual + 116);
  await page.reload();
  await expect.poll(async () => Math.abs((await width()) - usual - 116)).toBeLessThan(2);
  await edge.press("Enter");
  expect(await width()).toBe(usual);

  await button(page, "Graphs").click();
  await page.locator('[data-strip="Rate"]').waitFor();
  const { height } = await sizeOf(page, ".scene");
  await page.getByRole("separator", { name: "Height of the graphs" }).press("Shift+ArrowDown");
  expect((await sizeOf(page, ".scene")).height).toBeCloseTo(height + 64, 0);
});

test("a link opens a presentation, whose keys step the flight and the solver", async ({ page }) => {
  await page.goto(`./${linkTo({ scenario: preset("rician-four"), method: "rician" }).replace("?", "?present=1&")}`);
  await settled(page);
  const caption = page.locator(".presenter-caption");
  await expect(caption).toHaveText("Rician fading, four sensors");
  await expect(page.getByRole("navigation", { name: "Pages" })).toHaveCount(0);
  expect(await caption.evaluate((text) => parseFloat(getComputedStyle(text).fontSize))).toBeGreaterThan(17);

  await page.keyboard.press("ArrowRight");
  await expect(caption).toContainText(/Turn 1 of \d+: N1 talks/);
  await page.keyboard.press("PageDown");
  await expect(caption).toContainText("Turn 2 of");
  await page.keyboard.press("End");
  await expect(page.locator(".timeline-clock b")).toHaveText("26.0");

  await page.keyboard.press("1");
  await expect(caption).toHaveText("The final plan");
  for (const block of ["first path", "schedule", "horizontal path"]) {
    await page.keyboard.press("ArrowRight");
    await expect(caption).toContainText(block);
  }
  await expect(page.locator(".algorithm [aria-current=step]")).toBeInViewport();
  await expectAccessible(page);
  await expect(page).toHaveURL(/present=1/);
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeVisible();
  await expect(page).not.toHaveURL(/present/);
});

test("a picture has the size asked for, and the top view is an SVG to scale with names as text", async ({ page }) => {
  const scenario = preset("two-buildings");
  scenario.nodes[0].name = "<b>&";
  await page.goto(`./${linkTo({ scenario })}`);
  const rate = await flownRate(page);
  async function save(choose) {
    await button(page, "Save a picture").click();
    await page.getByRole("dialog").waitFor();
    await choose();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: /^Save as/ }).click(),
    ]);
    return readFileSync(await file.path());
  }

  const slide = await save(() => expectAccessible(page));
  expect([slide.toString("latin1", 1, 4), slide.readUInt32BE(16), slide.readUInt32BE(20)]).toEqual(["PNG", 1920, 1080]);
  // The labels and legend alone pack into less than this.
  expect(slide.length).toBeGreaterThan(150_000);

  const text = await save(async () => {
    await page.getByLabel("Format").selectOption("svg");
    await page.getByRole("dialog").getByLabel("Width").fill("900");
    await page.keyboard.press("Enter");
  });
  const svg = await page.evaluate((text) => {
    const root = document.body.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
    const box = (selector) => root.querySelector(selector).getBoundingClientRect().toJSON();
    const [whole, flight, building] = [root.getBoundingClientRect().toJSON(), box("#flight"), box("#buildings path")];
    return {
      whole,
      flight,
      building,
      legend: root.querySelector("#legend").textContent,
      faults: root.querySelectorAll("b, image").length,
    };
  }, text.toString());
  expect([svg.whole.width, svg.whole.height, svg.faults]).toEqual([900, 1080, 0]);
  expect(svg.legend).toMatch(new RegExp(`as flown: ${rate.toFixed(2)}.*<b>& talks.*Building`));
  expect(svg.building.width / svg.building.height).toBeCloseTo(
    scenario.buildings[0].width / scenario.buildings[0].length,
    1,
  );
  expect([svg.flight.left > svg.whole.left, svg.flight.right < svg.whole.right, svg.flight.width > 450]).toEqual([
    true,
    true,
    true,
  ]);
});

test("a link shows what its sender saw: camera, drawer, compared plans and moment", async ({ page }) => {
  await page.goto(`./${linkTo({ scenario: preset("rician-one") })}`);
  await settled(page);
  await button(page, "Compare").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Add a plan").click()]);
  const { start, end } = preset("rician-one").uav;
  await chooser.setFiles({
    name: "mine.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`t,x,y,z\n0,${start}\n26,${end}\n`),
  });
  await expect(page.locator("tr[data-state=ended]")).toHaveCount(2);
  await page.locator("[data-entry=auto] input").uncheck();
  await page.getByRole("slider", { name: "Time in the flight" }).press("Shift+ArrowRight");
  await drag(page, { x: 400, y: 500 }, { x: 520, y: 470 });
  await expect.poll(() => workIn(page.url()).view?.pose).toBeTruthy();
  const seen = async () => ({
    flown: await page.locator("[data-column=Flown]").allInnerTexts(),
    drawn: await page.locator("[data-entry] input:checked").count(),
    clock: await page.locator(".timeline-clock b").innerText(),
    pixels: (await Promise.all(["nodes[0]", "uav.end"].map((key) => pixelOf(page, key)))).flatMap(({ x, y }) => [x, y]),
  });
  const sent = await seen();
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect.poll(seen).toEqual({ ...sent, pixels: sent.pixels.map((pixel) => expect.closeTo(pixel, 0)) });
  expect([sent.drawn, sent.clock]).toEqual([1, "2.6"]);
});

test("the frozen link with a whole view opens whole", async ({ page }) => {
  const link = readProjectFile("tests/browser/fixtures/link-v1-view.txt").trim();
  await page.goto(`./${link}`);
  await expect(page.getByLabel("City seed")).toHaveValue("4");
  await expect(page.getByLabel("Kind of city")).toHaveValue("suburban");
  await expect(page.locator("[data-policy=acs] input")).toBeChecked();
  await expect(page.locator(".timeline-clock b")).toHaveText("3.5");
  await expect(button(page, "Graphs")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Compare").click();
  await expect(page.locator("tr[data-state=ended] .compare-valid")).toHaveCount(2);
  await button(page, "Share").click();
  const { view, ...rest } = workIn(link);
  expect(workIn(await page.getByRole("textbox", { name: "Link" }).inputValue())).toMatchObject({
    ...rest,
    view: { ...view, drawer: "compare" },
  });
});

test("the first plan is usable while the search goes on, and ends as the command line's", async ({ page }, {
  outputDir,
}) => {
  const nodes = Array.from({ length: 16 }, (_, index) => ({ x: (index * 377) % 1000, y: (index * index * 61) % 1000 }));
  const scenario = { ...preset("rician-four"), nodes, mission: { goal: "max_min_rate", duration: 60 } };
  await page.addInitScript(() => {
    const figures = (window.figures = []);
    new MutationObserver(() => {
      const figure = document.querySelector(".score[data-status=done] strong")?.textContent;
      if (figure && figure !== figures.at(-1)) figures.push(figure);
    }).observe(document, { subtree: true, childList: true, characterData: true, attributeFilter: ["data-status"] });
  });
  await page.goto(`./${linkTo({ scenario })}`);
  const rate = await flownRate(page);
  const figures = (await page.evaluate(() => window.figures)).map(Number);
  expect(figures).toEqual(figures.toSorted((a, b) => a - b));
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/scenario.json`, JSON.stringify(scenario));
  expect(rate / native("plan", `${outputDir}/scenario.json`).report.min_rate).toBeCloseTo(1, 2);

  await button(page, "Convergence").click();
  await page.locator(".drawer").getByRole("button", { name: "Search longer" }).click();
  await expect(page.locator(".score")).toContainText("Valid");
  await expect.poll(() => workIn(page.url()).effort).toBe(4);
});
