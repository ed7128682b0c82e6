import { expect, test } from "vitest";
import { core, flown, reader, sums } from "../claims";
import { DURATION, MISSION, missionOf, OPENING_DECISION, RACE_CITY, TOWN } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());
const offline = flown(MISSION, "hybrid");

test("a blocked link carries almost nothing", () => {
  says(`\\frac{\\gamma}{d^{${MISSION.channel.exponent}}}`);
  says("A blocked link here carries almost nothing");
  const { gamma, blocked_gamma } = sums("budget", MISSION, {});
  const { exponent, nlos_exponent } = MISSION.channel;
  expect(Math.log2(1 + blocked_gamma / 50 ** nlos_exponent)).toBeLessThan(0.01 * Math.log2(1 + gamma / 50 ** exponent));
});

test("the offline plan", () => {
  const [short, shortAware] = ["hybrid-los", "hybrid"].map((method) => flown(missionOf(10), method));
  const long = flown(MISSION, "hybrid-los");
  says("stays low, and in 10 seconds delivers under half of its promise");
  expect(short.top).toBeCloseTo(MISSION.uav.min_altitude, 1);
  expect(short.kept).toBeLessThan(0.5);
  says("climbs between the nodes, and delivers more on a short flight and on a long one");
  expect(shortAware.top).toBeGreaterThan(1.3 * short.top);
  expect(shortAware.min_rate).toBeGreaterThan(short.min_rate);
  expect(offline.min_rate).toBeGreaterThan(long.min_rate);
  says(
    `Given ${DURATION} seconds, the first planner has time to get near each node, where rays are steep, so it keeps more of its promise`,
  );
  expect(long.kept).toBeGreaterThan(short.kept + 0.1);
});

test("one decision", () => {
  const { city, flights } = core.fly(MISSION, offline, TOWN, RACE_CITY);
  const ja = flights.find(({ policy }) => policy === "ja").plan;
  const at = (waypoint) =>
    sums("decision", city, { forecast: MISSION, plan: offline, flown: ja, waypoint, flipped: [] });
  says("A hidden node bids almost nothing, whatever the plan said");
  const { accounts, planned } = at(OPENING_DECISION);
  expect(accounts[planned]).toMatchObject({ is_clear: false, airtime: 0 });
  says("The leg goes to the highest price times the rate seen");
  const decisions = ja.waypoints.slice(1).map((_, waypoint) => at(waypoint));
  for (const { accounts } of decisions) {
    const highest = Math.max(...accounts.map(({ price, rate }) => price * rate));
    for (const { price, rate } of accounts.filter(({ airtime }) => airtime > 0.01))
      expect(price * rate).toBeCloseTo(highest, 1);
  }
  says(
    "A node that already has enough has a price of zero, so JA may listen to a hidden node while another is in sight",
  );
  const passedOver = decisions
    .filter(({ accounts }) => accounts.some(({ is_clear, airtime }) => !is_clear && airtime > 0.1))
    .flatMap(({ accounts }) => accounts.filter(({ is_clear }) => is_clear));
  expect(passedOver.length).toBeGreaterThan(0);
  for (const { price } of passedOver) expect(price).toBeLessThan(0.01);
  says("Otherwise it flies on at full speed");
  const lingering = decisions.filter(({ time, least_time }) => time > least_time + 0.01).length;
  expect(lingering).toBeGreaterThan(0);
  expect(lingering).toBeLessThan(decisions.length / 2);
});

test("the league", () => {
  const [none, acs, ja, clairvoyant] = core
    .comparePolicies(MISSION, offline, TOWN, 20, 1)
    .map(({ min_rate }) => min_rate);
  says("Over many cities the order settles");
  expect([none, acs, ja, clairvoyant]).toEqual([none, acs, ja, clairvoyant].toSorted((a, b) => a - b));
  says("JA gains far more by changing speed than ACS does by changing only who talks");
  expect(ja - acs).toBeGreaterThan(2 * (acs - none));
  says(`earns less than the offline figure for the same ${DURATION}-second flight`);
  expect(none).toBeLessThan(offline.min_rate);
  says(
    `You have ${DURATION} seconds at ${MISSION.uav.max_horizontal_speed} m/s, at a height of ${MISSION.uav.min_altitude} m`,
  );
});
