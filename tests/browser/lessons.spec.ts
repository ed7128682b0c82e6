/** Each lesson's numbers against closed forms or published values, and its challenge from failing to passed. */
import { expect, expectAccessible, test } from "./harness";
import { expectShown, figure, numberShown, openLesson, parameters, screenOf, shown } from "./lessons-helpers";
import { expectTarget, slider, steer, stroke, verdict } from "./lessons-helpers";

test.use({ viewport: { width: 1000, height: 800 } });

/** The rate in the open field, at a distance along the ground from a UAV at 50 m. */
const fieldRate = (ground) => Math.log2(1 + 1e5 / (ground ** 2 + 50 ** 2));

test("why move: Shannon's rate, the fair share, and a drawn path", async ({ page }) => {
  await openLesson(page, "why-move");
  const link = await figure(page, "One link");
  await steer(link, "UAV", -8, -5);
  await expectShown(link, "Distance", 130);
  await expectShown(link, "Rate", fieldRate(120));
  await expect(parameters(link)).toContainText("(120, 0, 50)");

  const turns = await figure(page, "Taking turns");
  await steer(turns, "UAV", 10);
  await expectShown(turns, "At the fairest share", fieldRate(200) / 2);

  const challenge = await figure(page, "Beat the solver");
  await expectTarget(challenge, "the solver", 0.98);
  await expect(verdict(challenge)).toContainText("Not yet");
  await challenge.getByRole("button", { name: "Draw" }).click();
  const at = await screenOf(challenge, [-30, 630], [-20, 380]);
  await stroke(page, [at([110, 290]), at([290, 20]), at([480, 330])]);
  await expect(verdict(challenge)).toContainText("too long");
  await steer(challenge, "Waypoint 1", 0, -6);
  await steer(challenge, "Waypoint 2", 0, 9);
  await steer(challenge, "Waypoint 3", 0, -9);
  await expect(verdict(challenge)).toContainText("Passed");
});

test("solvers: the tangent's slope, a step of SCA, and the stall", async ({ page }) => {
  await openLesson(page, "solvers");
  const tangent = await figure(page, "One surrogate, seen two ways");
  await steer(tangent, "Present position", -4);
  await expectShown(tangent, "Slope, per 1000 m²", (-1000 * Math.LOG2E * 1e5) / (12_500 * 112_500), 0.0006);

  // The sum of three parabolas peaks at the nodes' mean, weighted by their slopes.
  const nodes = [90, 420, 500];
  const slopes = nodes.map((x) => (x - 270) ** 2 + 2500).map((squared) => 1 / (squared * (squared + 1e5)));
  const next = nodes.reduce((sum, x, node) => sum + x * slopes[node], 0) / (slopes[0] + slopes[1] + slopes[2]);
  const sca = await figure(page, "SCA, step by step");
  await sca.getByRole("button", { name: "Step" }).click();
  await expectShown(sca, "Now", nodes.reduce((sum, x) => sum + fieldRate(x - next), 0) / 3, 0.0006);

  const ridge = await figure(page, "Stuck on a ridge");
  await steer(ridge, "Starting point", 2);
  await expectShown(ridge, "Blocks stall at", 1 / (1 / fieldRate(100) + 1 / fieldRate(500)), 0.0006);
  await expectShown(ridge, "Joint steps reach", fieldRate(300) / 2, 0.0006);

  const challenge = await figure(page, "Beat block descent");
  await expectTarget(challenge, "block descent", 1.05);
  await expect(verdict(challenge)).toContainText("Not yet");
  const at = await screenOf(challenge, [-30, 630], [0, 420]);
  const places = [
    [50, 80],
    [230, 80],
    [400, 250],
    [490, 380],
  ];
  for (const [index, place] of places.entries()) await stroke(page, [at([120 * (index + 1), 200]), at(place)]);
  await expect(verdict(challenge)).toContainText("Passed");
});

test("fading: the Marcum quantile, and a path that climbs", async ({ page }) => {
  await openLesson(page, "fading");
  const quantile = await figure(page, "The outage quantile");
  for (const [elevation, power] of [
    [0, 0.013592],
    [30, 0.24079],
    [90, 0.898257],
  ]) {
    await slider(quantile, "Elevation, θ").fill(String(elevation));
    await expectShown(quantile, "Effective power", power, 0.00006);
  }

  const challenge = await figure(page, "Fly the angle");
  await expectTarget(challenge, "the paper’s method", 0.9);
  await expect(verdict(challenge)).toContainText("Not yet");
  for (const [waypoint, steps] of [12, 6, 12].entries()) {
    await steer(challenge, `Altitude of waypoint ${waypoint + 1}`, 0, steps);
  }
  await expect(verdict(challenge)).toContainText("Passed");
});

test("no-fly: a chord's depth, the expanded radius, and a legal slalom", async ({ page }) => {
  await openLesson(page, "no-fly");
  const cut = await figure(page, "Cut the corner");
  await expect(shown(cut, "The flight is")).toHaveText("legal");
  const at = await screenOf(cut, [-90, 90], [-65, 75]);
  await stroke(page, [at([-40, 50]), at([-15, 20])]);
  await expect(slider(cut, "Waypoint 1")).toHaveAttribute("aria-valuenow", /^-2[34]/);
  await stroke(page, [at([15, 58]), at([15, 20])]);
  await expectShown(cut, "Cuts the zone by", 40 - 32, 0.3);

  const expanded = await figure(page, "Try to cut it now");
  await slider(expanded, "Slot length, δ").fill("3");
  await expectShown(expanded, "Expanded radius", Math.hypot(40, 45), 0.06);

  const slots = await figure(page, "Spending the slots");
  const equal = await numberShown(slots, "Shortest slot");
  await slots.getByRole("radio", { name: "Free slots" }).check();
  await expect.poll(() => numberShown(slots, "Shortest slot")).toBeLessThan(equal / 2);

  const line = await figure(page, "One line at a time");
  await expectShown(line, "Line", (50 ** 2 + 100 ** 2) / (2 * 100), 0.06);

  // At 0 dBm the floors are (x² + 900)/10⁴. Seven slots lie under the water, and hold nine slots' worth of power.
  const water = await figure(page, "Pouring the power");
  await expectShown(water, "Water level", (9 + (2 * (40 ** 2 + 80 ** 2 + 120 ** 2) + 7 * 900) / 1e4) / 7);
  await slider(water, "Average power").fill("10");
  await expect(parameters(water)).toContainText("γ: 105 (50 dB)");

  const challenge = await figure(page, "The slalom");
  await expectTarget(challenge, "the paper’s method", 0.98);
  await expect(verdict(challenge)).toContainText("into a no-fly zone");
  await steer(challenge, "Waypoint 2", -40, 5);
  await steer(challenge, "Waypoint 3", 10);
  await expect(verdict(challenge)).toContainText("Passed");
});

test("buildings: both rates at a shadow's edge, the margin, and a way between", async ({ page }) => {
  await openLesson(page, "buildings");
  const shadows = await figure(page, "Where the node is hidden");
  await steer(shadows, "UAV", 0, -9);
  await expectShown(shadows, "Rate", Math.log2(1 + 1e7 / Math.hypot(90, 30) ** 2.7), 0.06);
  await slider(shadows, "Altitude").fill("120");
  await expectShown(shadows, "Rate", Math.log2(1 + 1e10 / 150 ** 2), 0.06);

  await expect(shown(await figure(page, "A corner slips through"), "So the test is")).toHaveText("fooled");
  const box = await figure(page, "Never fooled");
  await slider(box, "Pieces, U").fill("10");
  await expectShown(box, "Margin", Math.hypot(100, 76) / 10 / Math.sqrt(8));

  // The worst sample is at (40, 0, 20), under a roof of 30 m and its margin.
  const switches = await figure(page, "Three switches a sample");
  await expectShown(switches, "The ray’s β", 20 / (30 + Math.hypot(10, 5) / Math.sqrt(8)), 0.0006);
  await slider(switches, "Constant, M").fill("2");
  await expect(shown(switches, "The constraints")).toHaveText("cannot hold");

  const challenge = await figure(page, "Out of the shadows");
  await expectTarget(challenge, "the solver", 0.75);
  await expect(verdict(challenge)).toContainText("Not yet");
  await steer(challenge, "Waypoint 1", 15, 5);
  await steer(challenge, "Waypoint 3", -15, 5);
  await steer(challenge, "Waypoint 2", 0, 25);
  await expect(verdict(challenge)).toContainText("Passed");
});

test("averages: Jensen's gap, the staircase, and a padded target", async ({ page }) => {
  await openLesson(page, "averages");
  const jensen = await figure(page, "Two outcomes");
  await slider(jensen, "Mean SNR, S").fill("10");
  await expectShown(jensen, "Jensen’s gap", Math.log2(11) - Math.log2(2 * 20) / 2);

  // By numerical integration, at 100 m and a height of 30 m.
  const stairs = await figure(page, "The quantile staircase");
  await slider(stairs, "Steps, U").fill("40");
  await slider(stairs, "K-factor of a clear link").fill("15");
  await stairs.getByRole("radio", { name: "Both" }).check();
  const rates = { Staircase: 1.8805, "Expected rate": 2.0006, "Average channel": 3.3306 };
  for (const [label, rate] of Object.entries(rates)) await expectShown(stairs, label, rate, 0.0007);

  const challenge = await figure(page, "Pad the target");
  await expect(verdict(challenge)).toContainText("short of the required rate");
  await slider(challenge, "Rate to ask for").fill("2.75");
  await expect(verdict(challenge)).toContainText("Passed");
});

test("online: the urban odds, the race, and a path that uses the map", async ({ page }) => {
  await openLesson(page, "online");
  const odds = await figure(page, "Fitting the curve");
  await slider(odds, "Cities drawn").fill("7");
  // The paper's own urban curve, at 30°.
  await expectShown(odds, "Clear at 30°", -0.63 + 1.63 / (1 + Math.exp(0.4568 - 0.047 * 30)), 0.06);

  const race = await figure(page, "The race");
  await expect(shown(race, "Clairvoyant")).toHaveText(/\d/);
  const [none, acs, ja, best] = await Promise.all(
    ["None", "ACS", "JA", "Clairvoyant"].map((name) => numberShown(race, name)),
  );
  expect(best).toBeGreaterThanOrEqual(Math.max(none, acs, ja));
  await race.getByRole("radio", { name: "JA" }).check();
  const leastData = async () =>
    Math.min(...(await Promise.all([1, 2, 3, 4].map((node) => numberShown(race, `N${node}`)))));
  await expect.poll(async () => Math.abs((await leastData()) - 26 * ja)).toBeLessThan(0.07);

  const decision = await figure(page, "Inside the programme");
  await expect(shown(decision, "JA listens to")).toHaveText(/N\d/);
  const talker = (await shown(decision, "JA listens to").innerText()).slice(-2);
  await expect(shown(decision, "The plan said")).not.toHaveText(talker);
  await decision.getByRole("checkbox", { name: `${talker} in sight` }).click();
  await expect(decision.locator("dt", { hasText: `${talker}:` })).toContainText("× 0.00");

  const challenge = await figure(page, "Beat the pilot with no map");
  await expectTarget(challenge, "JA", 1.1);
  await expect(verdict(challenge)).toContainText("Not yet");
  const at = await screenOf(challenge, [-20, 320], [0, 300]);
  const nodes = [
    [50, 270],
    [120, 30],
    [200, 220],
    [260, 90],
  ];
  for (const [index, node] of nodes.entries()) await stroke(page, [at([60 * (index + 1), 150]), at(node)]);
  await expect(verdict(challenge)).toContainText("Passed");
});

test("the list leads to a lesson, which waits to be seen and ends in the workbench", async ({ page }) => {
  await page.goto("./#/lessons/no-such-lesson");
  await expect(page.getByText("There is no lesson at this address")).toBeVisible();
  await expect(page.locator(".lesson-list li")).toHaveCount(7);
  await expectAccessible(page);
  await page.getByRole("link", { name: /Why move at all/ }).click();
  await expect(page).toHaveTitle("Why move at all? · Skyharvest");
  await figure(page, "One link");
  await expect(shown(page.getByRole("figure", { name: "Beat the solver" }), "Your rate")).toHaveText("–");
  await expectAccessible(page);
  await expect(page.getByRole("link", { name: "Open in the workbench" })).toHaveAttribute("href", /^#\/\?s=./);
});

test.describe("on a phone, in the dark", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" });

  test("a finger drags a handle, not the page", async ({ page, context }) => {
    await openLesson(page, "why-move");
    const link = await figure(page, "One link");
    const at = await screenOf(link, [-100, 400], [0, 300]);
    const scrolled = () => page.locator("main").evaluate((main) => [main.scrollTop, main.scrollWidth]);
    const [top] = await scrolled();
    const device = await context.newCDPSession(page);
    const touch = (type, ...points) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(at).map(([x, y]) => ({ x, y })) });
    await touch("touchStart", [200, 100]);
    for (const altitude of [140, 200, 240]) await touch("touchMove", [180, altitude]);
    await touch("touchEnd");
    await expectShown(link, "Distance", 300, 2);
    expect(await scrolled()).toEqual([top, 390]);
    await expectAccessible(page);
  });
});
