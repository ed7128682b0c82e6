import { expect, test } from "vitest";
import { core, flown, reader, sums } from "../claims";
import { roundsOf } from "./rounds";
import { MISSION, ONE_NODE, REQUIRED, withFading } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("the gap, and the staircase", () => {
  const at = (distance) => sums("expectation", MISSION, { distance, height: 30, furthest: 200 });
  says("Overhead the ray is almost surely clear, and the shortcut is harmless");
  expect(at(30).clear).toBeGreaterThan(0.99);
  expect(at(30).average / at(30).expected).toBeLessThan(1.01);
  says(`At 100 m, with ${MISSION.channel.fading.shadowing_db} dB of shadowing, it overstates the rate by two thirds`);
  expect(at(100).average / at(100).expected).toBeCloseTo(5 / 3, 2);

  const stairs = (steps, clear) =>
    sums("staircase", withFading({ rician_k_db: 15 }), { distance: 100, height: 30, steps, clear });
  says("The first step always counts for nothing");
  expect(stairs(1, 1).bound).toBe(0);
  const { bound, expected, average } = stairs(40, null);
  const off = (rate) => Math.abs(100 * (rate / expected - 1)).toFixed(0);
  says(`U = 40 and K = 15 dB, the bound is ${off(bound)}% low, where the shortcut is ${off(average)}% high`);
});

test("a finite penalty closes the slack", () => {
  const at = (penalty) => sums("slack", ONE_NODE, { penalty, longest: 45 });
  const { travel, passing, overhead, needed, best, slack } = at(2);
  says("T = \\sqrt{\\mu\\,(r T_0 - D_0)}");
  const behind = overhead * travel - passing;
  expect(best[0]).toBeCloseTo(Math.sqrt(2 * behind), 2);
  expect(slack).toBeGreaterThan(1);
  const enough = Math.ceil((10 * needed ** 2) / behind) / 10;
  says(`From \\mu = ${enough} the lowest point is the corner where the slack is zero`);
  expect([enough - 0.1, enough, 7].map((penalty) => at(penalty).slack < 1e-4)).toEqual([false, true, true]);
});

test("the run dips and rises, and only its plan passes the trial", () => {
  const steps = [];
  const plan = core.plan(MISSION, { method: "expected-rate" }, (step) => void steps.push(step));
  const rounds = roundsOf(steps);
  says(`multiplies it by ${(rounds[2].penalty / rounds[1].penalty).toFixed(1)} every round`);
  says("The time falls fast, and then rises");
  const dip = rounds.reduce((least, round) => (round.time < least.time ? round : least));
  expect(dip.time).toBeLessThan(0.8 * Math.min(rounds[0].time, rounds.at(-1).time));
  says("The quick flights in the dip do not serve their nodes");
  expect(core.check(MISSION, dip.plan).min_rate).toBeLessThan(0.9 * REQUIRED);
  expect(rounds.at(-1).slack).toBeCloseTo(0, 4);

  const average = flown(MISSION, "expected-rate-average");
  const least = (flight) => core.monteCarlo(MISSION, flight, 1000, 1).min_rate;
  says(`Every node must average ${REQUIRED} bit/s/Hz`);
  says("The average-channel plan is quicker, and it fails");
  expect(average.duration).toBeLessThan(plan.report.duration);
  expect(least(average)).toBeLessThan(REQUIRED);
  says("The staircase plan passes, with a little in hand");
  expect(least(plan)).toBeGreaterThan(REQUIRED);
  expect(least(plan)).toBeLessThan(1.05 * REQUIRED);
  says(`The figures here use ${MISSION.mission.slots} slots`);
});
