// Seeded scenarios with many local optima: dozens of nodes, in the open, among zones, or in the streets of a town.

import { generator } from "./scenarios.js";

/** The side of a town's block, in metres. Nodes stand in the streets between blocks, also where nothing is built. */
const BLOCK = 60;

const CHANNELS = {
  clear: { model: "line_of_sight", gain_db: -60, exponent: 2.5 },
  urban: {
    ...{ model: "probabilistic_los", gain_db: -60, exponent: 2.5, nlos_gain_db: -80, nlos_exponent: 3.5 },
    los_probability: { form: "logistic", a: 9.61, b: 0.16 },
  },
  blockage: { model: "blockage", gain_db: -50, exponent: 2.2, nlos_gain_db: -75, nlos_exponent: 3 },
};

/** Each kind has a `duration` in seconds, or `data` to collect from each node in Mbit. Its side is in `blocks`. */
const KINDS = {
  "field-15-tight": { nodes: 15, blocks: 17, channel: "clear", duration: 150 },
  "field-30": { nodes: 30, blocks: 17, channel: "urban", duration: 260 },
  "field-60-data": { nodes: 60, blocks: 25, channel: "urban", data: 5 },
  "zones-20": { nodes: 20, blocks: 17, channel: "clear", zones: 10, duration: 240 },
  "town-16-data": { nodes: 16, blocks: 10, channel: "blockage", data: 20 },
  "town-16-low": { nodes: 16, blocks: 10, channel: "blockage", ceiling: 50, duration: 130 },
  "town-30-data": { nodes: 30, blocks: 12, channel: "blockage", ceiling: 60, data: 10 },
  "town-24": { nodes: 24, blocks: 11, channel: "blockage", ceiling: 80, duration: 200 },
};

/** A round trip from the corner of a square site. Under blockage, three blocks in four are built on. */
export function site({ nodes, blocks, channel, zones = 0, ceiling = 120, duration, data }, seed) {
  const draw = generator(seed);
  const side = BLOCK * blocks;
  const node = () => {
    const [street, along] = [BLOCK * draw(0, blocks), draw(0, 10 * side) / 10];
    return draw(0, 1) ? { x: street, y: along } : { x: along, y: street };
  };
  const building = (_, block) => ({
    x: BLOCK * ((block % blocks) + 0.5),
    y: BLOCK * (Math.floor(block / blocks) + 0.5),
    width: draw(25, 45),
    length: draw(25, 45),
    // Most are low, and a few are towers.
    height: Math.round(15 + (draw(0, 100) * draw(20, 100)) / 100),
  });
  const zone = () => ({ x: draw(0.2 * side, side), y: draw(0.2 * side, side), radius: draw(40, 100) });
  const built = channel === "blockage" ? Array.from({ length: blocks ** 2 }, building) : [];
  return {
    version: 1,
    buildings: built.filter(() => draw(1, 4) > 1),
    no_fly_zones: Array.from({ length: zones }, zone),
    nodes: Array.from({ length: nodes }, node),
    uav: {
      ...{ start: [0, 0, 30], end: [0, 0, 30], min_altitude: 30, max_altitude: ceiling },
      ...{ max_horizontal_speed: 15, max_vertical_speed: 4, clearance: 2 },
    },
    radio: { power_dbm: 10, noise_dbm: -100, bandwidth_hz: 1e6 },
    channel: CHANNELS[channel],
    mission: data ? { goal: "min_time", min_data_mbit: data } : { goal: "max_min_rate", duration },
  };
}

/** The hard set, by name. */
export const HARD = Object.fromEntries(
  Object.entries(KINDS).map(([name, kind], index) => [name, site(kind, 101 + index)]),
);
