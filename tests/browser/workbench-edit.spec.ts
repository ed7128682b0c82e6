import { writeFileSync } from "node:fs";
import { expect, native, test } from "./harness";
import {
  drag,
  enter,
  field,
  flown,
  fromAbove,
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

/** Metres, to within the two pixels or so that a pointer can aim. */
const about = (metres) => expect.closeTo(metres, -1.2);

test("a dragged node is followed by the plan, which settles on the native result, and one undo takes it back", async ({
  page,
}, info) => {
  await visit(page);
  const before = await flown(page).innerText();
  expect(before).toBe(native("plan", "scenarios/rician-four.json").report.min_rate.toPrecision(3));

  const from = await pixelOf(page, "nodes[1]");
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x - 10, from.y - 50, { steps: 3 });
  await expect(flown(page)).not.toHaveText(before);
  await page.mouse.up();
  await settled(page);

  const moved = await scenarioOf(page);
  expect(moved.nodes[1].y).toBeGreaterThan(200);
  writeFileSync(info.outputPath("moved.json"), JSON.stringify(moved));
  const cold = native("plan", info.outputPath("moved.json")).report.min_rate;
  expect(Number(await flown(page).innerText()) / cold).toBeCloseTo(1, 2);

  await page.keyboard.press("Control+z");
  await expect(flown(page)).toHaveText(before);
  expect(await scenarioOf(page)).toEqual(preset("rician-four"));
  await expect(page.getByRole("button", { name: "Undo", exact: true })).toBeDisabled();
});

test("the mouse adds, resizes, moves, draws and deletes from the top", async ({ page }) => {
  await visit(page);
  const at = await fromAbove(page);
  const click = (x, y) => page.mouse.click(at(x, y).x, at(x, y).y);

  await page.getByRole("button", { name: "Add building" }).click();
  await click(300, 800);
  await drag(page, await pixelOf(page, "buildings[0]:north-east"), at(450, 900));
  await drag(page, at(300, 780), at(300, 730));
  await drag(page, await pixelOf(page, "nodes[0]"), at(400, 800));

  await page.getByRole("button", { name: "Draw a footprint" }).click();
  await page.getByRole("radio", { name: "Zone" }).check();
  const corners = [
    [550, 300],
    [750, 300],
    [650, 450],
  ];
  for (const [x, y] of [...corners, corners[0]]) await click(x, y);

  const { buildings, no_fly_zones, nodes } = await scenarioOf(page);
  expect(buildings).toEqual([{ x: about(350), y: about(775), width: about(200), length: about(150), height: 120 }]);
  expect(nodes[0]).toMatchObject({ x: about(400), y: about(800), z: 120 });
  expect(no_fly_zones).toEqual([{ footprint: corners.map((corner) => corner.map(about)) }]);

  await page.keyboard.press("Delete");
  expect(await scenarioOf(page)).not.toHaveProperty("no_fly_zones");
});

test("the keyboard alone adds, moves, resizes, deletes and undoes", async ({ page }) => {
  await visit(page);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole("application").focus();
  await press("Tab", "PageUp", "Tab", "Tab", "ArrowRight", "Shift+ArrowUp", "Tab", "Delete");
  await page.getByRole("button", { name: "Add no-fly zone" }).press("Enter");
  await expect(handle(page, "no_fly_zones[0]")).toBeFocused();
  const { radius } = (await scenarioOf(page)).no_fly_zones[0];
  await press("Tab", "ArrowRight");

  const { uav, nodes, no_fly_zones } = await scenarioOf(page);
  const step = nodes[0].x - 150;
  expect(step).toBeGreaterThan(0);
  expect([nodes[0].y, uav.start[2], no_fly_zones[0].radius]).toEqual([650 + 5 * step, 100 + step, radius + step]);
  expect(nodes.map(({ name }) => name)).toEqual(["N1", "N3", "N4"]);

  await press(...Array(6).fill("Control+z"));
  expect(await scenarioOf(page)).toEqual(preset("rician-four"));
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a finger drags a node without scrolling the page", async ({ page, context }) => {
    await visit(page);
    const at = await pixelOf(page, "nodes[3]");
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", at);
    for (const up of [15, 30]) await touch("touchMove", { x: at.x, y: at.y - up });
    await touch("touchEnd");
    await expect.poll(async () => (await pixelOf(page, "nodes[3]")).y).toBeCloseTo(at.y - 30, -0.5);
    expect(await page.locator("main").evaluate((main) => [main.scrollTop, main.scrollWidth])).toEqual([0, 390]);
    expect(Number(await field(page, "nodes[3].y").inputValue())).toBeGreaterThan(450);
  });
});

test("markup stays text, commas are decimal points, and errors show where they are", async ({ page }) => {
  await visit(page);
  const markup = "<img src=x><u>A</u>";
  await handle(page, "nodes[0]").press("Enter");
  await enter(page, "nodes[0].name", markup);
  await expect(handle(page, "nodes[0]")).toHaveText(markup);
  await expect(page.locator(".rates tbody th").first()).toHaveText(markup);
  await expect(page.locator("main img, main u")).toHaveCount(0);

  // The ends lie 1000 m apart, which takes 20 s at 50 m/s.
  const good = await flown(page).innerText();
  await unfold(page, "Mission");
  await enter(page, "mission.duration", "12,5");
  await expect(field(page, "mission.duration")).toHaveAccessibleDescription(/needs 20 s/);
  await expect(page.locator(".score[data-stale=true] strong")).toHaveText(good);
  expect((await scenarioOf(page)).mission.duration).toBe(12.5);

  const text = await json(page).inputValue();
  const line = text.split("\n").findIndex((each) => each.includes("noise_dbm")) + 1;
  await json(page).fill(text.replace("noise_dbm", "noise_dmb"));
  await expect(json(page)).toHaveAccessibleDescription(new RegExp(`Line ${line} radio.noise_dmb.*noise_dbm`));
  await json(page).fill(text.replace("12.5", "30"));
  await expect(field(page, "mission.duration")).toHaveValue("30");
  await settled(page);
});

test("the forms show every field of a scenario", async ({ page }) => {
  const footprint = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 9],
  ];
  const holes = [
    [
      [2, 2],
      [4, 2],
      [4, 4],
    ],
  ];
  const fastest = preset("fastest-mission");
  const full = {
    ...fastest,
    nodes: [{ name: "Well", x: 1, y: 2, z: 3, power_dbm: 4, weight: 5 }],
    buildings: [
      { name: "Shed", x: 50, y: 60, width: 7, length: 8, height: 9 },
      { footprint, holes, height: 6 },
    ],
    no_fly_zones: [{ name: "Pond", x: 80, y: 10, radius: 5 }],
    flight_area: { footprint },
    origin: { latitude: 40, longitude: -3 },
    uav: { ...fastest.uav, max_horizontal_speed: 15, clearance: 2 },
    radio: { ...fastest.radio, snr_gap_db: 1, bandwidth_hz: 1e6, power_control: { peak_dbm: 33, budget: "per_node" } },
    mission: { ...fastest.mission, min_data_mbit: 12 },
  };
  const leaves = (value, at = "") =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, part]) =>
          leaves(part, Array.isArray(value) ? `${at}[${key}]` : at ? `${at}.${key}` : key),
        )
      : [[at, String(value)]];

  await visit(page);
  await unfold(page, "Mission", "UAV", "Radio", "Channel", "Name and place");
  const shown = new Map();
  const look = async () => {
    const controls = await page
      .locator(".panel [name]")
      .evaluateAll((all) => all.map(({ name, value }) => [name, value]));
    for (const [name, value] of controls) shown.set(name, value);
  };
  const unseen = (scenario) =>
    leaves(scenario).filter(([name, value]) => !/^(version|name)$/.test(name) && shown.get(name) !== value);

  await look();
  const { channel, mission } = preset("rician-four");
  expect(unseen({ channel, mission })).toEqual([]);
  await paste(page, full);
  for (const item of ["nodes[0]", "buildings[0]", "buildings[1]", "no_fly_zones[0]", "flight_area"]) {
    await page.getByLabel("Selected item", { exact: true }).selectOption(item);
    await look();
  }
  expect(unseen(full)).toEqual([]);
});
