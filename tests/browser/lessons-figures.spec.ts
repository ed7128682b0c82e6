/** A lesson's contents, and its figures by themselves: linked to, projected, embedded and saved. */
import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./harness";
import { expectShown, figure, openLesson, parameters, screenOf, slider, steer, stroke } from "./lessons-helpers";

/** Addresses that course pages may hold, with each figure's title. The file is frozen. */
const RELEASED = JSON.parse(readFileSync(new URL("fixtures/figure-links-v1.json", import.meta.url), "utf8"));

async function choose(within, command) {
  await within.getByRole("button", { name: "Share or save" }).click();
  await within.getByRole("menuitem", { name: command }).click();
}

test("every released figure has its address and its parameters, and fits a projector", async ({ page }) => {
  test.slow();
  for (const [address, title] of Object.entries(RELEASED)) {
    await page.goto(`./${address}`);
    const shown = page.getByRole("figure");
    await expect(shown).toHaveAccessibleName(title);
    await expect(parameters(shown)).toContainText(/\d/);
    await expect(shown.locator(".figure-error")).toHaveCount(0);
    await expect(shown).toBeInViewport({ ratio: 0.99 });
  }
});

test("the contents lead to each heading and figure, and Back returns from a figure by itself", async ({ page }) => {
  await openLesson(page, "solvers");
  const contents = page.getByRole("navigation", { name: "Contents" });
  await expect(contents.locator("li:not(:has(span))")).toHaveText(await page.locator("article h2").allInnerTexts());
  await contents.getByRole("link", { name: "The quadratic transform" }).click();
  await expect(page.getByRole("heading", { name: "The quadratic transform" })).toBeInViewport();
  await page.reload();
  await expect(page.getByRole("heading", { name: "The quadratic transform" })).toBeInViewport();

  const ridge = await figure(page, "Stuck on a ridge");
  await steer(ridge, "Starting point", 2);
  await ridge.getByRole("link", { name: "Show by itself" }).click();
  await expect(page).toHaveTitle("Stuck on a ridge · Skyharvest");
  await expect(parameters(ridge)).toContainText("x = 100 m");
  await expectAccessible(page);
  await page.goBack();
  await expect(contents).toBeVisible();
  await expect(ridge).toBeInViewport();
  await expect(parameters(ridge)).toContainText("x = 100 m");
});

test("by itself a figure is enlarged, is dragged true, and steps by a remote's keys", async ({ page }) => {
  await page.goto("./#/lessons/why-move?figure=one-link");
  const link = await figure(page, "One link");
  expect((await link.boundingBox()).width).toBeGreaterThan(1200);
  const at = await screenOf(link, [-100, 400], [0, 300]);
  await stroke(page, [at([200, 100]), at([180, 240])]);
  await expectShown(link, "Distance", 300, 1.5);
  await page.keyboard.press("PageDown");
  await figure(page, "Taking turns");
  await page.keyboard.press("ArrowLeft");
  await figure(page, "One link");
});

test("an embedded figure is alone in its frame, as its sender left it", async ({ page }) => {
  await openLesson(page, "no-fly");
  const circle = await figure(page, "Try to cut it now");
  await slider(circle, "Slot length, δ").fill("3");
  await choose(circle, "Link or embed…");
  await page.getByRole("radio", { name: "Embed in a page" }).check();
  const markup = await page.getByRole("textbox", { name: "HTML" }).inputValue();

  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: markup }));
  await page.goto("./course.html");
  const frame = page.frameLocator("iframe");
  await expectShown(frame.getByRole("figure"), "Expanded radius", Math.hypot(40, 45), 0.06);
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Skyharvest" })).toHaveAttribute(
    "href",
    /figure=expanded-circle&slot=3$/,
  );
});

test("a wrong address says what is wrong, and shows the rest", async ({ page }) => {
  await page.goto("./#/lessons/no-fly?figure=expanded-circle&slot=99");
  const circle = await figure(page, "Try to cut it now");
  await expect(circle).toContainText("“slot” must be from 0.2 to 3");
  await expectShown(circle, "Expanded radius", 50);
  await slider(circle, "Slot length, δ").fill("1");
  await expect(circle).not.toContainText("must be from");
  await page.goto("./#/lessons/no-fly?figure=no-such-figure");
  await expect(page.getByText("This lesson has no such figure")).toBeVisible();
  await page.goto("./#/lessons/no-fly?at=expanded-circle&slot=3");
  await expectShown(circle, "Expanded radius", Math.hypot(40, 45), 0.06);
});

test("a figure is saved with its legend and parameters, the same from a phone", async ({ page }) => {
  const saved = async (command) => {
    const download = page.waitForEvent("download");
    await choose(await figure(page, "The outage quantile"), command);
    return readFileSync(await (await download).path());
  };
  await page.goto("./#/lessons/fading?at=quantile&elevation=30");
  const svg = String(await saved("Save for a paper (SVG)"));
  for (const words of [
    "3.2",
    "Distribution of the gain",
    "Chance of a lower gain",
    "30°",
    "0.2408",
    "30 dB overhead",
  ]) {
    expect(svg).toContain(`${words}</text>`);
  }
  expect(svg).not.toMatch(/Slide the elevation|var\(--|class=/);

  await page.setViewportSize({ width: 390, height: 844 });
  const size = (text) => /viewBox="[^"]*"/.exec(text)[0];
  expect(size(String(await saved("Save for a paper (SVG)")))).toBe(size(svg));
  const png = await saved("Save for a slide (PNG)");
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1920, 1080]);
});
