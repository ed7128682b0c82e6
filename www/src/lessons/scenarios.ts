/** The parts that the lessons' scenarios share. */
import type { Scenario } from "../solver";

type Place = [x: number, y: number];

export const nodesAt = (...places: Place[]): Scenario["nodes"] =>
  places.map(([x, y], index) => ({ name: `N${index + 1}`, x, y }));

/** A crossing of 600 m at a height of 50 m, in clear air. The SNR is 50 dB at 1 m. */
export const openField = (name: string, ...places: Place[]): Scenario => ({
  version: 1,
  name,
  nodes: nodesAt(...places),
  uav: { start: [0, 200, 50], end: [600, 200, 50], min_altitude: 50, max_altitude: 50, max_speed: 20 },
  radio: { power_dbm: 20, noise_dbm: -80 },
  channel: { model: "line_of_sight", gain_db: -50, exponent: 2 },
  mission: { goal: "max_min_rate", duration: 60, slots: 60 },
});

/** A preset's file, as imported. JSON modules lose their literal types; the core validates it on every call. */
export const fromFile = (file: object): Scenario => file as Scenario;
