// The scenarios that the benchmarks run: the presets, and seeded random ones.

import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../scripts/lib/run.js";

/** The presets, by name. */
export const PRESETS = Object.fromEntries(
  readdirSync(path.join(ROOT, "scenarios")).map((file) => [
    path.basename(file, ".json"),
    JSON.parse(readFileSync(path.join(ROOT, "scenarios", file), "utf8")),
  ]),
);

/** Returns `draw(low, high)`, which gives seeded whole numbers between its bounds, both included. */
export function generator(seed) {
  let state = BigInt(seed) * 0x9e3779b97f4a7c15n;
  return (low, high) => {
    // Knuth's MMIX linear congruential generator, of which the high half is used.
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return low + Math.floor((Number(state >> 32n) / 2 ** 32) * (high - low + 1));
  };
}

/** Each channel on a square site of its own size. `rate` is a total that a flight past the nodes can deliver. */
const SETTINGS = {
  los: { preset: "no-fly-zones", side: 400, floor: 30, speed: 25, rate: 6 },
  rician: { preset: "rician-four", side: 800, floor: 100, speed: 50, rate: 3.2 },
  probabilistic: { preset: "urban-hybrid", side: 300, floor: 50, speed: 40, rate: 3 },
  fading: { preset: "fastest-mission", side: 300, floor: 15, speed: 20, rate: 8.5 },
  blockage: { preset: "two-buildings", side: 120, floor: 25, speed: 10, rate: 22 },
};

/** The random set: channel, number of nodes, and features. It keeps to what the IPOPT peer covers. */
const KINDS = `
  los 3; los 5 zones; los 4 zones loop; los 3 loop power; los 4 buildings power; los 3 zones time;
  rician 2; rician 5; rician 3 zones; rician 4 loop; rician 3 buildings; rician 3 time;
  probabilistic 5; probabilistic 3 zones buildings; probabilistic 3 power; probabilistic 4 loop zones;
  probabilistic 2 time; fading 3; fading 2 zones; fading 3 time;
  blockage 2 buildings; blockage 3 buildings; blockage 3 buildings loop; blockage 2 buildings zones`;

function randomScenario(kind, seed) {
  const [model, count, ...features] = kind.split(" ");
  const has = (feature) => features.includes(feature);
  const { preset, side, floor, speed, rate } = SETTINGS[model];
  const draw = generator(seed);
  const part = (low, high) => draw(Math.round(low * side), Math.round(high * side));
  const ends = { start: [0, part(0, 1), floor], end: [side, part(0, 1), floor] };
  const nodes = Array.from({ length: Number(count) }, () => ({ x: part(0, 1), y: part(0, 1) }));
  const taken = [...nodes, ...Object.values(ends).map(([x, y]) => ({ x, y }))].map((at) => ({ ...at, radius: 0 }));
  const place = (radius) => {
    for (;;) {
      const spot = { x: part(0.15, 0.85), y: part(0.15, 0.85), radius };
      if (
        taken.every((other) => Math.hypot(other.x - spot.x, other.y - spot.y) > other.radius + radius + 0.02 * side)
      ) {
        taken.push(spot);
        return { x: spot.x, y: spot.y };
      }
    }
  };
  const zone = (radius = part(0.07, 0.13)) => ({ ...place(radius), radius });
  const box = (width = part(0.12, 0.25), length = part(0.12, 0.25)) => {
    return { ...place(Math.hypot(width, length) / 2), width, length, height: draw(floor + 5, floor + 30) };
  };
  const { power_dbm, noise_dbm, snr_gap_db } = PRESETS[preset].radio;
  const duration = Math.round((side / speed) * (draw(16, 32) / 10));
  const slots = model === "blockage" ? 30 : 40;
  return {
    version: 1,
    name: kind,
    nodes,
    buildings: has("buildings") ? [box(), box()] : [],
    no_fly_zones: has("zones") ? [zone(), zone()] : [],
    // The peer closes a loop over the ground only, so its loops are level.
    uav: has("loop")
      ? { min_altitude: floor, max_altitude: floor, max_speed: speed }
      : {
          ...ends,
          min_altitude: floor,
          max_altitude: 4 * floor,
          [seed % 2 ? "max_speed" : "max_horizontal_speed"]: speed,
          max_vertical_speed: speed / 2,
        },
    radio: {
      ...{ power_dbm, noise_dbm, snr_gap_db },
      power_control: has("power") ? { peak_dbm: power_dbm + 6, budget: "shared" } : undefined,
    },
    channel: PRESETS[preset].channel,
    mission: has("time")
      ? {
          goal: "min_time",
          min_rate: Number((rate / nodes.length).toFixed(2)),
          slots,
          max_slot: (3 * side) / speed / slots,
        }
      : { goal: "max_min_rate", duration, slots },
  };
}

/** The random set, by name. */
export const RANDOM = Object.fromEntries(
  KINDS.split(";").map((text, index) => [text.trim().replaceAll(" ", "-"), randomScenario(text.trim(), index + 1)]),
);

/** A town a kilometre square under the blockage channel, with each building and node on a plot of its own. */
export function town({ nodes, buildings, duration }) {
  const draw = generator(7);
  const plots = Array.from({ length: 625 }, (_, index) => ({
    x: 20 + 40 * (index % 25),
    y: 20 + 40 * Math.floor(index / 25),
  }));
  const take = () => plots.splice(draw(0, plots.length - 1), 1)[0];
  const sites = Array.from({ length: 100 }, take);
  const building = () => ({ ...take(), width: draw(12, 28), length: draw(12, 28), height: draw(10, 60) });
  return {
    ...PRESETS["two-buildings"],
    name: "town",
    nodes: sites.slice(0, nodes),
    buildings: Array.from({ length: buildings }, building),
    uav: { start: [0, 0, 30], end: [1000, 1000, 30], min_altitude: 30, max_altitude: 120, max_speed: 20 },
    mission: { goal: "max_min_rate", duration },
  };
}
