import type { Scenario } from "../../solver";
import { nodesAt } from "../scenarios";

/** The paper's aircraft and channel, with a zone between two nodes. */
export const detour = (radius: number): Scenario => ({
  version: 1,
  name: "Round one no-fly zone",
  nodes: nodesAt([-130, 0], [130, 0]),
  no_fly_zones: [{ x: 0, y: 0, radius }],
  uav: { start: [-170, 30, 30], end: [170, 30, 30], min_altitude: 30, max_altitude: 30, max_speed: 30 },
  radio: { power_dbm: 20, noise_dbm: -70 },
  channel: { model: "line_of_sight", gain_db: -30, exponent: 2 },
  mission: { goal: "max_min_rate", duration: 24, slots: 14 },
});

export const RADIUS = 40;
export const ONE_ZONE = detour(RADIUS);

/** From one side of a zone to the other. */
export const CROSSING: Scenario = { ...detour(50), uav: { ...ONE_ZONE.uav, start: [-155, 0, 30], end: [155, 0, 30] } };

export const SLALOM: Scenario = {
  ...ONE_ZONE,
  name: "A slalom between no-fly zones",
  nodes: nodesAt([-150, -70], [150, 70]),
  no_fly_zones: [
    { x: -55, y: -50, radius: 50 },
    { x: 55, y: 50, radius: 50 },
  ],
  uav: { ...ONE_ZONE.uav, start: [-170, 60, 30], end: [170, -60, 30] },
  mission: { goal: "max_min_rate", duration: 30, slots: 30 },
};

/** A node that the zone stands in the way of. */
export const BEHIND_ZONE: Scenario = { ...ONE_ZONE, nodes: nodesAt([-85, -20]) };

/** The two nodes with no zone between them, in so few slots that each can be seen. */
export const FIVE_SLOTS: Scenario = {
  ...ONE_ZONE,
  no_fly_zones: [],
  mission: { goal: "max_min_rate", duration: 24, slots: 5 },
};

/** How far the peak power is above the limit on its average, in dB. */
const HEADROOM = 6;

/** A straight flight over one node `x` east, which may average `power` dBm. */
export const overflight = (x: number, power: number): Scenario => ({
  ...FIVE_SLOTS,
  nodes: nodesAt([x, 0]),
  uav: { ...ONE_ZONE.uav, start: [-200, 0, 30], end: [160, 0, 30] },
  radio: { ...ONE_ZONE.radio, power_dbm: power, power_control: { peak_dbm: power + HEADROOM, budget: "shared" } },
  mission: { goal: "max_min_rate", duration: 18, slots: 9 },
});
