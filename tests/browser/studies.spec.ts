import { readFile } from "node:fs/promises";
import { encodeLink } from "../../www/src/links/codec";
import { expect, expectAccessible, native, test } from "./harness";

const finished = (page) => page.locator("[data-study=done]").waitFor();

test("an edited study marks its gap, matches the command line, and opens from its link", async ({ page, context }) => {
  await page.goto("./#/studies");
  await page.getByRole("link", { name: /^Rate against mission time/ }).click();
  await page.locator("[name=values]").fill("10; 26");
  await page.locator("[name=values]").press("Enter");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByText("4 of 4 runs")).toBeVisible();
  await expect(page.locator(".chart-drawing .chart-gap")).toHaveCount(2);

  await page.getByText("The numbers").click();
  const cell = (tab, row) => tab.locator("tbody tr").nth(row).locator("td").first();
  await expect(cell(page, 0)).toContainText("No plan");
  const expected = native("plan", "rician-one", "--method", "rician").report.min_rate;
  expect(parseFloat(await cell(page, 1).innerText())).toBeCloseTo(expected, 2);
  await expectAccessible(page);

  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Every run as CSV").click()]);
  expect(await readFile(await download.path(), "utf8")).toMatch(
    /\n10,rician,1,no_plan,,,,,.*\n26,rician,1,valid,1\.4/s,
  );

  await page.getByRole("button", { name: "Share" }).click();
  const other = await context.newPage();
  await other.goto(await page.getByLabel("Link").inputValue());
  await finished(other);
  await expect(cell(other, 1)).toHaveText(await cell(page, 1).textContent());
});

test("a study draws error bars as results arrive, and can be cancelled and continued", async ({ page }) => {
  const sweep = { field: "radio.power_dbm", values: [20] };
  const study = { version: 1, preset: "urban-hybrid", sweep, methods: ["hybrid-los"], draw: { city: "urban" } };
  await page.goto(`./#/studies?s=${encodeLink({ ...study, seeds: 20_000 })}`);
  await page.locator(".chart-error").first().waitFor({ state: "attached", timeout: 30_000 });
  await page.getByRole("button", { name: "Cancel" }).click();
  const progress = page.locator("[data-study=stopped] span");
  const [done, total] = (await progress.innerText()).match(/\d+/g).map(Number);
  expect(done).toBeLessThan(total);
  await page.getByRole("button", { name: "Continue" }).click();
  await expect.poll(async () => parseInt(await page.locator("[data-study] span").innerText())).toBeGreaterThan(done);
});

test("a version 1 link opens, and mistakes are explained", async ({ page }) => {
  const link = (await readFile(new URL("../fixtures/study-link-v1.txt", import.meta.url), "utf8")).trim();
  await page.goto(`./${link}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("A version 1 study");
  await page.locator("[name=values]").fill("-5");
  await page.locator("[name=values]").press("Enter");
  await expect(page.getByRole("alert")).toContainText("Values: “Duration”: is -5");

  await page.goto(`./${link.slice(0, -9)}`);
  await expect(page.getByRole("alert")).toContainText("This link is damaged");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Studies");
});

test("a ready study sets its verdict beside the paper's claim", async ({ page }) => {
  await page.goto("./#/studies/blockage-power");
  const claim = (text) => page.getByRole("region", { name: "Verdict" }).getByRole("listitem").filter({ hasText: text });
  await finished(page);
  await expect(claim("gains with power")).toHaveAttribute("data-outcome", "holds");
  // The paper ranks line of sight first of the baselines. Here it ignores shadows that matter, and comes last.
  const { min_rate } = native("plan", "two-buildings", "--method", "blockage-los").report;
  await expect(claim("order")).toContainText("Does not hold");
  await expect(claim("order")).toContainText(`line of sight” ${min_rate.toPrecision(3)}.`);
  await expectAccessible(page);
});
