import { expect, test } from "vitest";
import { flown, reader, sums } from "../claims";
import { BEHIND_ZONE, CROSSING, detour, FIVE_SLOTS, ONE_ZONE, overflight, RADIUS } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("the cut, and the margin that closes it", () => {
  const worst = (slot, expand) =>
    sums("segment", ONE_ZONE, {
      ends: [
        [-30, 1],
        [30, 1],
      ],
      held: 0,
      slot,
      expand,
    });
  says(`here ${ONE_ZONE.uav.max_speed} m/s`);
  says("Shorter slots make the cut shallower, but never close it");
  expect(worst(2, false).clearance).toBeLessThan(worst(0.2, false).clearance);
  expect(worst(0.2, false).clearance).toBeLessThan(0);
  says("You can touch the zone, but you cannot enter it");
  expect(worst(2, true).clearance).toBeCloseTo(0, 6);
  const margin = (slot) => worst(slot, true).radius - RADIUS;
  says(`With a ${RADIUS} m zone, a slot of 2 s needs a margin of ${margin(2).toFixed(0)} m`);
  says(`a slot of 0.5 s needs only ${margin(0.5).toFixed(1)} m`);
});

test("the tangent is safe, cautious, and leads round the zone", () => {
  says("The line never cuts the circle, so every round is safe, and it never excludes the present waypoint");
  says("the waypoint works its way round");
  let round = { fence: { next: [80, 60] } };
  for (let count = 0; count < 6; count++) {
    round = sums("zone_tangent", BEHIND_ZONE, { at: round.fence.next, slot: 2, furthest: 120 });
    expect(round.line).toBeGreaterThan(round.radius);
    expect(round.line).toBeLessThan(round.range);
  }
  expect(round.fence.remaining).toBeCloseTo(0, 6);
});

test("free slots shorten beside the zone", () => {
  says("Set free, the slots shorten beside the zone");
  says("Far from it they grow long");
  for (const slots of [4, 8, 16]) {
    const [equal, free] = [false, true].map((free) => sums("detour", CROSSING, { slots, free }).slots);
    expect(free[slots / 2]).toBeLessThan(equal[0]);
    expect(free[0]).toBeGreaterThan(equal[0]);
  }
});

test("the penalty that makes a slot whole", () => {
  const at = (penalty) => sums("whole", FIVE_SLOTS, { penalty });
  says(
    "A small penalty only tilts the orange curve, and its top stays where it was. Past \\mu = 1.6 the slot goes wholly to the node that had more of it",
  );
  expect(at(1.6).after[0]).toBeCloseTo(at(0).before[0], 3);
  expect(at(1.7).after[0]).toBeCloseTo(Math.round(at(0).before[0]), 3);
  expect(at(1.7).after[2]).toBeLessThan(at(1.7).before[2]);
});

test("what the power step gains", () => {
  const [weak, strong] = [-10, 20].map((power) => sums("water", overflight(0, power), {}));
  const gain = ({ before, after }) => 100 * (after / before - 1);
  says(`nothing far away: at −10 dBm the step raises the rate by ${gain(weak).toFixed(0)}%`);
  expect(weak.powers[0]).toBeCloseTo(0, 3);
  says("the power is almost even, and the gain is under 0.01%");
  expect(Math.max(...strong.powers) - Math.min(...strong.powers)).toBeLessThan(0.05);
  expect(gain(strong)).toBeLessThan(0.01);
});

test.each([30, 40, 50, 60, 70, 80])("the guarantee costs little round a zone of %i m", (radius) => {
  const [cheat, safe] = ["no-fly-waypoints-only", "no-fly"].map((method) => flown(detour(radius), method));
  says("every waypoint is legal, and the flight is not. Its cheating earns it less than one per cent more rate");
  expect(Math.min(...cheat.waypoints.map(([, x, y]) => Math.hypot(x, y)))).toBeGreaterThan(radius - 0.01);
  expect([cheat.violations.length > 0, safe.violations.length > 0]).toEqual([true, false]);
  expect(cheat.min_rate / safe.min_rate).toBeLessThan(1.01);
});
