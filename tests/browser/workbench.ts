/** Ways to drive the workbench as a user would. */
import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, ROOT } from "./harness";

export const preset = (id) => JSON.parse(readFileSync(path.join(ROOT, "scenarios", `${id}.json`), "utf8"));

export const handle = (page: Page, key) => page.locator(`[data-handle="${key}"]`);
export const field = (page: Page, name) => page.locator(`.panel [name="${name}"]`);
export const flown = (page: Page) => page.getByTestId("flown");
export const json = (page: Page) => page.getByLabel("Scenario as JSON");

export const settled = (page: Page, status = "done") =>
  page.waitForSelector(`.score[data-status=${status}]:not([data-search=running])`);

export async function visit(page: Page) {
  await page.goto("./");
  await settled(page);
  // The scene shrinks when the timeline's lanes arrive, and its handles move in the frame after.
  await expect(page.locator(".dock")).toContainText("N4");
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function unfold(page: Page, ...titles) {
  for (const title of titles) {
    const button = page.locator(".panel-section > h2 > button", { hasText: new RegExp(`^${title}`) });
    if ((await button.getAttribute("aria-expanded")) === "false") await button.dispatchEvent("click");
  }
}

/** The scenario as the JSON view shows it. */
export async function scenarioOf(page: Page) {
  await unfold(page, "JSON");
  return JSON.parse(await json(page).inputValue());
}

/** Pastes a scenario into the JSON view, and waits until the page has taken it. */
export async function paste(page: Page, scenario) {
  const name = `Pasted ${Date.now()}`;
  await unfold(page, "JSON");
  await json(page).fill(JSON.stringify({ ...scenario, name }));
  await expect(field(page, "preset")).toContainText(name);
}

export async function enter(page: Page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

/** The pixel that a handle stands on. */
export async function pixelOf(page: Page, key) {
  const { x, y, width, height } = (await handle(page, key).locator("circle").first().boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(page: Page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 2 });
  await page.mouse.up();
}

/** Switches to the top view, and returns the map from metres to pixels, found from the start and the end. */
export async function fromAbove(page: Page) {
  await page.getByRole("radio", { name: "Top" }).check();
  const { start, end } = (await scenarioOf(page)).uav;
  const [a, b] = [await pixelOf(page, "uav.start"), await pixelOf(page, "uav.end")];
  const scale = (b.x - a.x) / (end[0] - start[0]);
  return (x, y) => ({ x: a.x + scale * (x - start[0]), y: a.y - scale * (y - start[1]) });
}

/** Counts, in `window.gl`, the frames drawn and the WebGL buffers alive. */
export function countWebGl(page: Page) {
  return page.addInitScript(() => {
    const counts = (window.gl = { frames: 0, buffers: 0 });
    const hooks = {
      clear: () => counts.frames++,
      createBuffer: () => counts.buffers++,
      deleteBuffer: () => counts.buffers--,
    };
    for (const [name, hook] of Object.entries(hooks)) {
      const original = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...args) {
        hook();
        return original.apply(this, args);
      };
    }
  });
}
