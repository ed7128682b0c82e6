/** Reading and working the lessons' figures as a reader would. */
import type { Locator, Page } from "@playwright/test";
import { expect } from "./harness";

export async function openLesson(page: Page, id: string) {
  await page.goto(`./#/lessons/${id}`);
  await expect(page.getByRole("figure").first()).toBeVisible();
}

/** A figure, scrolled into view and done with its first sums. */
export async function figure(page: Page, name: string) {
  const found = page.getByRole("figure", { name, exact: true });
  await found.scrollIntoViewIfNeeded();
  await expect(found).toHaveAttribute("aria-busy", "false");
  return found;
}

/** The value of a readout or a bar. */
export const shown = (within: Locator, label: string) => within.locator(`dt:text-is("${label}") + dd b`);

export const numberShown = async (within: Locator, label: string) =>
  parseFloat((await shown(within, label).innerText()).replace("−", "-"));

/** Waits until a readout is within `tolerance` of `value`. */
export async function expectShown(within: Locator, label: string, value: number, tolerance = 0.006) {
  const error = async () => Math.abs((await numberShown(within, label)) - value);
  await expect.poll(error, { message: `${label} should be ${value}`, intervals: [30] }).toBeLessThanOrEqual(tolerance);
}

export const slider = (within: Locator, name: string) => within.getByRole("slider", { name, exact: true });

/** Moves a handle by whole steps with the arrow keys, five at a time where it can. */
export async function steer(within: Locator, name: string, right: number, up = 0) {
  await slider(within, name).focus();
  const { keyboard } = within.page();
  for (const [steps, key] of [
    [Math.abs(right), right < 0 ? "ArrowLeft" : "ArrowRight"],
    [Math.abs(up), up < 0 ? "ArrowDown" : "ArrowUp"],
  ] as const) {
    for (let left = steps; left > 0; left -= left >= 5 ? 5 : 1) await keyboard.press(left >= 5 ? `Shift+${key}` : key);
  }
}

/** Where points fall on the screen in a figure's first stage, whose axes span `x` and `y`. */
export async function screenOf(within: Locator, x: number[], y: number[]) {
  const box = await within.locator(".stage-axes rect").first().boundingBox();
  return ([east, north]: number[]): [number, number] => [
    box.x + (box.width * (east - x[0])) / (x[1] - x[0]),
    box.y + (box.height * (y[1] - north)) / (y[1] - y[0]),
  ];
}

/** Presses the mouse at the first point, moves through the rest, and lets go. */
export async function stroke(page: Page, [first, ...rest]: [number, number][]) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point);
  await page.mouse.up();
}

export const verdict = (challenge: Locator) => challenge.locator(".ui-notice");

export const parameters = (within: Locator) => within.getByRole("list", { name: "Parameters" });

/** Checks that a challenge's target is the share of its rival's rate that the lesson names. */
export async function expectTarget(challenge: Locator, rival: string, share: number) {
  await expect(shown(challenge, "Target")).toHaveText(/\d/);
  await expectShown(challenge, "Target", share * (await numberShown(challenge, `Rate of ${rival}`)), 0.0011);
}
