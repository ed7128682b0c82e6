import { expect, expectAccessible, native, test } from "./harness";
import { linkTo, preset } from "./work";
import { visit } from "./workbench";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const POLICIES = ["none", "acs", "ja", "clairvoyant"];
const shown = async (page, policy, column = 0) =>
  parseFloat(await page.locator(`[data-policy=${policy}] td`).nth(column).innerText());

test("the example opens on a city in which every policy gains on the last, and the radio map shows its shadows", async ({
  page,
}) => {
  await visit(page);
  await page.getByRole("button", { name: "Online flight" }).click();
  await page.getByRole("button", { name: "Open the urban example" }).click();
  const rates = await Promise.all(POLICIES.map((policy) => shown(page, policy)));
  expect(rates[0]).toBeGreaterThan(0.3);
  rates.slice(1).forEach((rate, index) => expect(rate).toBeGreaterThan(rates[index]));

  // Anywhere on the site, the chance of line of sight gives over 0.001 bit/s/Hz. Only a shadow gives a tenth of that.
  await page.getByRole("button", { name: "Radio map" }).click();
  const lowest = async () => Number((await page.locator(".scene-legend span").first().innerText()).replace("−", "-"));
  await expect.poll(lowest).toBeLessThan(1e-4);
  await page.getByRole("button", { name: "Close the drawer" }).click();
  await expect.poll(lowest).toBeGreaterThan(1e-3);
});

test("four policies fly the plan through a city, and score as the command line has it", async ({ page }) => {
  await page.goto(`./${linkTo({ scenario: preset("urban-hybrid"), method: "hybrid" })}`);
  await page.getByRole("button", { name: "Online flight" }).click();
  // City 1 hides a node from this path, so the drawer opens on another.
  await expect.poll(() => shown(page, "none")).toBeGreaterThan(0.1);
  await expect(page.getByText(/was chosen over city 1/)).toBeVisible();
  await expect(page.getByRole("button", { name: "Allow more time" })).toBeVisible();
  await page.getByLabel("City seed").fill("4");
  await page.getByLabel("City seed").press("Enter");

  for (const { policy, min_rate } of native("fly", "urban-hybrid", "--seed", "4").policies) {
    await expect.poll(() => shown(page, policy)).toBeCloseTo(min_rate, 2);
  }

  // The state of each node follows the playhead, and is that of the rays through the city that was drawn.
  const { buildings, nodes, uav } = native("fly", "urban-hybrid", "--seed", "4", "--city");
  const stateFrom = ([x, y, z]) =>
    nodes.map((node) => {
      const points = Array.from({ length: 2000 }, (_, step) => step / 2000);
      const hits = (box) => (share) =>
        Math.abs(node.x + share * (x - node.x) - box.x) < box.width / 2 &&
        Math.abs(node.y + share * (y - node.y) - box.y) < box.length / 2 &&
        share * z < box.height;
      return buildings.some((box) => points.some(hits(box))) ? "blocked" : "in sight";
    });
  const states = page.locator(".online-strip > span:last-child");
  expect(stateFrom(uav.start)).not.toEqual(stateFrom(uav.end));
  await expect(states).toHaveText(stateFrom(uav.start));
  await page.locator(".dock").getByRole("slider").press("End");
  await expect(states).toHaveText(stateFrom(uav.end));
  await expectAccessible(page);

  await page.getByRole("button", { name: "Fly 100 cities" }).click();
  await expect(page.locator("[data-policy=ja]")).toContainText("±", { timeout: 60_000 });
  const means = await Promise.all(POLICIES.map((policy) => shown(page, policy, 1)));
  expect(means).toEqual(means.toSorted((a, b) => a - b));
});
