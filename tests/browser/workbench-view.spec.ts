import { expect, expectAccessible, native, test } from "./harness";
import { fileMenu, linkTo } from "./work";
import {
  countWebGl,
  enter,
  field,
  flown,
  handle,
  json,
  paste,
  pixelOf,
  preset,
  scenarioOf,
  settled,
  unfold,
  visit,
} from "./workbench";

test.use({ reducedMotion: "reduce", viewport: { width: 1000, height: 700 } });

test("the UAV waits under reduced motion, and flies without a WebGL frame being drawn", async ({ page }) => {
  await countWebGl(page);
  await visit(page);
  const uav = page.locator(".scene-uav");
  await expect(uav).toHaveAttribute("transform", (await handle(page, "uav.start").getAttribute("transform"))!);
  const flyOn = async () => expect(uav).not.toHaveAttribute("transform", (await uav.getAttribute("transform"))!);
  await page.keyboard.press("Space");
  await flyOn();
  await flyOn();
  const frames = await page.evaluate(() => window.gl.frames);
  await flyOn();
  await flyOn();
  expect(frames).toBeGreaterThan(0);
  expect(await page.evaluate(() => window.gl.frames)).toBe(frames);
});

test("a blocked link is red, a violation is flagged, and a method that does not fit a preset gives way", async ({
  page,
}) => {
  await visit(page);
  // The UAV hovers at 30 m, on the far side of a 60 m wall from the only node, with no time to get round it.
  const city = preset("two-buildings");
  await paste(page, {
    ...city,
    nodes: [{ x: 0, y: 100 }],
    buildings: [{ x: 0, y: 50, width: 200, length: 10, height: 60 }],
    uav: { ...city.uav, end: city.uav.start },
    mission: { goal: "max_min_rate", duration: 1 },
  });
  await expect(page.locator("[data-link=blocked]")).toHaveCount(1);
  await page.getByRole("button", { name: "Radio map" }).click();
  // Straight above the node at 30 m, 100 dB of link budget gives log2(1 + 1e10 / 900).
  await expect(page.locator(".scene-legend")).toContainText(Math.log2(1 + 1e10 / 900).toPrecision(3));

  await field(page, "preset").selectOption("no-fly-zones");
  await field(page, "method").selectOption("no-fly-waypoints-only");
  await expect(page.locator(".score")).toContainText("Not valid as flown");
  await expect(page.locator(".scene-violation").first()).toBeVisible();

  await field(page, "preset").selectOption("two-buildings");
  await expect(field(page, "method")).toHaveValue("auto");
  await expect(page.locator(".alerts")).toContainText("“No-fly: waypoints only” does not cover this scenario");
  await expect(page.locator(".score")).toContainText("Valid");
});

test("a method says why it cannot run, Cancel keeps a checked plan, and a crash loses nothing", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.name === "plan" && window.crashes-- > 0)
        this.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
      else post.call(this, request);
    };
  });
  await visit(page);
  const best = await flown(page).innerText();
  await field(page, "method").selectOption("blockage");
  await expect(page.locator(".alerts")).toContainText(/Channel → Model.*“Line of sight”.*(auto|rician)/s);

  await page.evaluate(() => (window.crashes = 2));
  await page.getByRole("button", { name: "Plan with auto" }).click();
  await expect(page.locator(".alerts")).toContainText("The solver crashed");
  await settled(page, "crashed");
  await page.getByRole("button", { name: "Plan again" }).click();
  await settled(page);
  await expect(flown(page)).toHaveText(best);
  expect(await scenarioOf(page)).toEqual(preset("rician-four"));

  await unfold(page, "Mission");
  await enter(page, "mission.slots", "2000");
  await field(page, "method").selectOption("rician");
  await expect(page.locator(".score")).toContainText(/Step \d+/);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".score")).toContainText(/as flown.*Valid.*Stopped early/);
  expect(Number(await flown(page).innerText())).toBeLessThan(Number(best));
});

test("without WebGL the page says so, and the forms and charts still work", async ({ page }) => {
  await page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, options);
    };
  });
  await visit(page);
  await expect(page.getByText("offers no WebGL")).toBeVisible();
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await page.getByRole("menuitem", { name: "Node" }).click();
  await enter(page, "nodes[4].name", "Barn");
  await settled(page);
  await expect(page.locator(".rates tr", { hasText: "Barn" })).toContainText(/0\.\d{3}/);
  await expect(page.locator(".dock")).toContainText("Barn");
});

test("axe finds nothing serious in either theme, with forms, errors and tools on show", async ({ page }) => {
  await visit(page);
  await unfold(page, "Mission", "Channel", "Random", "JSON");
  await page.getByRole("button", { name: "Radio map" }).click();
  await page.getByRole("button", { name: "Add building" }).press("Enter");
  await settled(page);
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await enter(page, "mission.duration", "1");
  await expect(json(page)).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
});

test("a new scenario says that its buildings cast no shadow, and offers the cure", async ({ page }) => {
  await visit(page);
  await fileMenu(page, "New");
  await expect(page.locator("[data-handle^=nodes]")).toHaveCount(2);
  await expect(page.locator(".scene-altitudes")).toContainText(/\d+ m/);
  await page.getByRole("button", { name: "Add building" }).press("Enter");
  await expect(page.locator(".alerts")).toContainText("cast no radio shadow");
  await page.getByRole("button", { name: "Let them block the radio" }).click();
  expect((await scenarioOf(page)).channel.model).toBe("blockage");
  await expect(page.locator(".alerts")).toBeEmpty();
});

test("under a goal of data, many nodes are listed in Mbit with the worst first", async ({ page }) => {
  const base = preset("fastest-mission");
  const nodes = Array.from({ length: 12 }, (_, index) => ({ x: 25 * index, y: 100, weight: index === 11 ? 1 : 2 }));
  const scenario = {
    ...base,
    nodes,
    radio: { ...base.radio, bandwidth_hz: 2e6 },
    mission: { goal: "min_time", min_data_mbit: 40 },
  };
  await page.goto(`./${linkTo({ scenario })}`);
  await settled(page);
  await expect(page.locator(".rates thead")).toContainText("Mbit, worst first");
  const rows = (await page.locator(".rates tbody tr").allInnerTexts()).map((row) => row.trim().split(/\s+/));
  const overWeight = rows.map((cells) => Number(cells.at(-1)) / (cells[0] === "N12" ? 1 : 2));
  expect(overWeight[0]).toBeCloseTo(40, 0);
  overWeight.slice(1).forEach((data, index) => expect(data).toBeGreaterThan(overWeight[index] - 0.1));
});

test("the view frames the flight, not a far-off building", async ({ page }) => {
  const scenario = { ...preset("two-buildings"), buildings: [{ x: 5000, y: 5000, width: 20, length: 20, height: 10 }] };
  await page.goto(`./${linkTo({ scenario })}`);
  await settled(page);
  const pixels = await Promise.all(scenario.nodes.map((_, index) => pixelOf(page, `nodes[${index}]`)));
  expect(Math.max(...pixels.map(({ x }) => x)) - Math.min(...pixels.map(({ x }) => x))).toBeGreaterThan(200);
});

test("a method that stops before it converges says so, here and in Compare", async ({ page }) => {
  const { stopped } = native("plan", "no-fly-zones", "--method", "no-fly");
  expect(stopped.reason).not.toBe("converged");
  await page.goto(
    `./${linkTo({ scenario: preset("no-fly-zones"), method: "no-fly", view: { drawer: "compare", compared: [{ method: "no-fly" }] } })}`,
  );
  await expect(page.locator(".alerts")).toContainText(stopped.message);
  await expect(page.locator(".score")).toContainText("not converged");
  await expect(page.locator("[data-entry=no-fly]")).toContainText(stopped.message);
});
