/** What the tests of sharing and of offline use do in the workbench. */
import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import path from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, ROOT } from "./harness";

export const readProjectFile = (file: string) => readFileSync(path.join(ROOT, file), "utf8");
export const preset = (id: string) => JSON.parse(readProjectFile(`scenarios/${id}.json`));

/** Links are written and read here from their documented format, not with the page's code. */
export const linkTo = (work: unknown) => `#/?s=1.${deflateSync(JSON.stringify(work)).toString("base64url")}`;
export const workIn = (url: string) =>
  JSON.parse(inflateSync(Buffer.from(/s=1\.([\w-]+)/.exec(url)[1], "base64url")).toString());

/** Waits for the final plan, and returns the rate on show. */
export async function flownRate(page: Page) {
  await expect(page.locator(".score[data-status=done]:not([data-search=running])")).toBeVisible();
  return Number(await page.getByTestId("flown").textContent());
}

async function durationField(page: Page) {
  const section = page.getByRole("button", { name: /^Mission/ });
  if ((await section.getAttribute("aria-expanded")) === "false") await section.dispatchEvent("click");
  return page.locator('input[name="mission.duration"]');
}

export async function setDuration(page: Page, seconds: number) {
  const field = await durationField(page);
  await field.fill(String(seconds));
  await field.press("Enter");
}

export async function expectDuration(page: Page, seconds: number) {
  await expect(await durationField(page)).toHaveValue(String(seconds));
}

export async function fileMenu(page: Page, item: string) {
  await page.getByRole("button", { name: "File", exact: true }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export const storage = (page: Page) => page.evaluate(() => ({ ...localStorage }));

/** Playback redraws the scene in software all the time, which only slows these tests. */
export const STILL = { reducedMotion: "reduce", viewport: { width: 1000, height: 640 } } as const;
