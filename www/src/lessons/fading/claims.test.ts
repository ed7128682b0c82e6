import { expect, test } from "vitest";
import { flown, reader, sums } from "../claims";
import { OVER_ONE, PAST_ONE, withFading } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("K, and the power that a link can count on", () => {
  const [horizon, overhead] = [0, 90].map((elevation) => sums("outage", OVER_ONE, { elevation, range: [-30, 5] }));
  says(`\\green{K} = ${overhead.k_db}\\ \\text{dB}`);
  expect(horizon.k_db).toBe(0);
  says(
    `At ${100 * OVER_ONE.channel.outage}% outage, a link at the horizon can count on less than ${Math.ceil(100 * horizon.power)}%`,
  );
  says(`Overhead it can count on ${(100 * overhead.power).toFixed(0)}%`);
  says(
    `The angle alone is worth ${(overhead.power_db - horizon.power_db).toFixed(0)} dB, as much as being eight times nearer`,
  );
  expect(Math.sqrt(overhead.power / horizon.power)).toBeCloseTo(8, 0);
});

test("the fit", () => {
  const { coefficients, exact, rms_error } = sums("fit", OVER_ONE, {});
  says(`B_1 = ${coefficients[0].toFixed(3)} and B_2 = ${coefficients[1].toFixed(3)}, a slightly closer fit`);
  const printed = exact.map(([sine, power]) => (1 / (1 + Math.exp(4.322 - 6.075 * sine)) - power) ** 2);
  expect(rms_error ** 2).toBeLessThan(printed.reduce((sum, square) => sum + square) / printed.length);
});

test("the best altitude", () => {
  const at = (x) => sums("sweep", OVER_ONE, { uav: [x, 0, 100], upwards: true, range: [100, 700] });
  says("If you ignore fading, lower is always better");
  at(400).clear_rates.forEach(([, rate], index, all) => index > 0 && expect(rate).toBeLessThan(all[index - 1][1]));
  says("the lowest altitude is best only near the node");
  expect(at(80).best[0]).toBe(100);
  says("the best altitude is about equal to the distance along the ground");
  for (const x of [150, 400, 700]) expect(Math.abs(at(x).best[0] / x - 1)).toBeLessThan(0.05);
});

test("the path's surrogate", () => {
  const at = (uav, upwards) => sums("path_step", OVER_ONE, { uav, upwards, range: [upwards ? 100 : 0, 700] });
  const { step, power, distance, distance_cost, angle_cost } = at([400, 0, 160], true);
  const snr = (power * sums("budget", OVER_ONE, {}).gamma) / distance ** 2;
  says("\\orange{a} = \\frac{S}{(1 + S)\\ln 2}");
  expect(distance_cost).toBeCloseTo(snr / (1 + snr) / Math.LN2, 9);
  says("\\orange{b} = \\orange{a}\\,(1 - f)");
  expect(angle_cost).toBeCloseTo(distance_cost * (1 - power), 9);

  says("The altitude block walks up to the best altitude, a short way each step");
  expect(step.next[0] - 160).toBeLessThan((step.best[0] - 160) / 2);
  let altitude = 160;
  for (let round = 0; round < 20; round++) altitude = at([400, 0, altitude], true).step.next[0];
  expect(altitude).toBeCloseTo(step.best[0], 0);
  says("its top is always over the node");
  for (const x of [50, 400, 700]) expect(at([x, 0, 250], false).step.next[0]).toBeLessThan(0.1);
});

test("promised and delivered", () => {
  const duel = (outage) => ["rician-los", "rician"].map((method) => flown(withFading(PAST_ONE, { outage }), method));
  const [[naive, aware], lax] = [duel(0.01), duel(0.1)];
  says(`${aware.duration.toFixed(0)} seconds to cross a kilometre`);
  says("promises the most and delivers the least. At 1% outage it delivers under a third of its promise");
  expect(naive.estimate).toBeGreaterThan(aware.estimate);
  expect(naive.kept).toBeLessThan(1 / 3);
  says("climbs, delivers about half as much again, and keeps close to its word");
  expect(aware.top).toBeGreaterThan(2 * naive.top);
  expect(aware.min_rate / naive.min_rate).toBeCloseTo(1.5, 1);
  expect(aware.kept).toBeCloseTo(1, 1);
  says("Allow more outage and its lead shrinks");
  expect(lax[1].min_rate - lax[0].min_rate).toBeLessThan(aware.min_rate - naive.min_rate);
  expect(lax[1].min_rate / lax[0].min_rate).toBeLessThan(aware.min_rate / naive.min_rate);
  says(
    `climb at ${PAST_ONE.uav.max_vertical_speed} m/s while it flies level at ${PAST_ONE.uav.max_horizontal_speed} m/s`,
  );
});
