import { expect, expectAccessible, native, test } from "./harness";
import { visit } from "./workbench";

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("four policies fly the plan through a city, and score as the command line has it", async ({ page }) => {
  await visit(page);
  await page.getByRole("button", { name: "Online flight" }).click();
  await page.getByRole("button", { name: "Open the urban example" }).click();
  await page.getByLabel("City seed").fill("4");
  await page.getByLabel("City seed").press("Enter");

  const shown = async (policy, column) =>
    parseFloat(await page.locator(`[data-policy=${policy}] td`).nth(column).innerText());
  for (const { policy, min_rate } of native("fly", "urban-hybrid", "--seed", "4").policies) {
    await expect.poll(() => shown(policy, 0)).toBeCloseTo(min_rate, 2);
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
  const means = await Promise.all(["none", "acs", "ja", "clairvoyant"].map((policy) => shown(policy, 1)));
  expect(means).toEqual(means.toSorted((a, b) => a - b));
});
