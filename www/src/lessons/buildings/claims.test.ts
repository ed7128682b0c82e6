import { expect, test } from "vitest";
import { core, flown, reader, sums } from "../claims";
import { lasting, ONE_BLOCK, STREET, TWO_BUILDINGS } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("the cliff at a shadow's edge", () => {
  const rate = (uav) => sums("sight", ONE_BLOCK, { uav }).rates[0];
  says(`it is ${TWO_BUILDINGS.channel.gain_db - TWO_BUILDINGS.channel.nlos_gain_db} dB weaker`);
  says(
    `100 m from the node, the rate drops from ${rate([-80, 0, 60]).toFixed(1)} to ${rate([80, 0, 60]).toFixed(1)} bit/s/Hz`,
  );
  says(`doubling the distance costs only ${(rate([-80, 0, 60]) - rate([-160, 0, 120])).toFixed(0)}.`);
});

test("samples are fooled, until there are more or the box is expanded", () => {
  const isFooled = (altitude, pieces, expand = false) => {
    const { inside, blocked } = sums("samples", ONE_BLOCK, { uav: [100, 0, altitude], pieces, expand });
    return blocked.length > 0 && !inside.includes(true);
  };
  says("The samples below are fooled. Add pieces until they are right, then drag the UAV up to fool them again");
  expect([isFooled(76, 6), isFooled(76, 8), isFooled(84, 8), isFooled(76, 6, true)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("the plane leads round a corner, but not from squarely behind", () => {
  const settled = (at) => {
    for (let round = 0; round < 8; round++) at = sums("plane", ONE_BLOCK, { at, slot: 1 }).fence.next;
    return at;
  };
  says(
    "the waypoint can work its way round a corner. Start it squarely behind the building, though, and it stops at the wall",
  );
  expect(Math.hypot(...settled([75, 35]))).toBeCloseTo(0, 6);
  expect(settled([90, 0])[0]).toBeCloseTo(55 + 10 / Math.sqrt(8), 6);
});

test("big M", () => {
  const at = (big_m) => sums("switches", ONE_BLOCK, { uav: [100, 0, 50], big_m });
  const least = Math.ceil(at(null).switches[1].needs);
  says(`the north–south rule needs M \\ge ${least}`);
  expect([at(least - 1).is_feasible, at(least).is_feasible]).toEqual([false, true]);
  says(`at 10,000 this blocked ray has a \\purple{\\beta} of ${Math.min(...at(1e4).betas).toFixed(3)}`);
  expect(at(1e4).ray.blocked).toHaveLength(1);
  const longest = Math.max(...TWO_BUILDINGS.buildings.map(({ length }) => length));
  says(`its own building of ${longest} m, which needs at least ${(longest / 2) ** 2}`);
});

test("the indicator must be sharpened all the way", () => {
  const at = (sharpness) => sums("indicator", ONE_BLOCK, { uav: [100, 0, 50], range: [0, 140], sharpness });
  says(
    "even at a = 100, with the UAV 100 m east and an indicator under 0.01, the solver believes in more than twice the real rate",
  );
  expect(at(100).indicator).toBeLessThan(0.01);
  expect(at(100).claim).toBeGreaterThan(2 * at(100).rate);
  says("the step never believes in more than the truth");
  const { claims, rates } = at(null);
  claims.forEach(([, claim], index) => expect(claim).toBeLessThan(rates[index][1] + 1e-9));
  says(`it takes ${Math.floor(Math.log(100) / Math.log(1.1))} rounds to reach 1`);
});

test("our sharpening", () => {
  const seen = new Set();
  core.plan(lasting(14), { method: "blockage" }, ({ details }) => void seen.add(details.sharpness[0] ?? "step"));
  says("We start at 1, double it each round, and finish on the step itself");
  expect([...seen]).toEqual([...Array.from({ length: seen.size - 1 }, (_, round) => 2 ** round), "step"]);
});

test.each([14, 16, 30])("two planners, in %i s", (duration) => {
  const [naive, aware] = ["blockage-los", "blockage"].map((method) => flown(lasting(duration), method));
  says("Both keep clear of the walls");
  expect([...naive.violations, ...aware.violations]).toEqual([]);
  says("they break its promise. The blockage-aware planner promises less, and delivers nearly all of it");
  expect(naive.kept).toBeLessThan(0.95);
  expect(aware.estimate).toBeLessThan(naive.estimate);
  expect(aware.kept).toBeGreaterThan(0.95);
});

test("the challenge", () => {
  const { mission, uav } = STREET;
  says(`You have ${mission.duration} seconds at ${uav.max_speed} m/s, and can climb at ${uav.max_vertical_speed} m/s`);
});
