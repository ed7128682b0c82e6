// What the page calls the scenario's fields and choices. The forms and the core's messages share these words.
import type { Channel } from "../solver";
import { keysOf } from "./fields";
import type { Goal } from "./goal";
import { itemName, itemOf } from "./items";
import type { Scenario } from "./types";

export const SECTION_LABELS = {
  mission: "Mission",
  uav: "UAV",
  radio: "Radio",
  channel: "Channel",
  origin: "Name and place",
} as const;

export const GOAL_LABELS: Record<Goal, string> = {
  max_min_rate: "Best rate for the worst-served node",
  min_time: "Shortest flight that meets a demand",
};

export const MODEL_LABELS: Record<Channel["model"], string> = {
  line_of_sight: "Line of sight",
  blockage: "Blockage by buildings",
  probabilistic_los: "Probabilistic line of sight",
  rician_outage: "Rician fading with outage",
};

/** By the last key of the field. A key that is not here is its own label. */
const KEY_LABELS: Record<string, string> = {
  name: "Name",
  nodes: "Nodes",
  buildings: "Buildings",
  no_fly_zones: "No-fly zones",
  flight_area: "Flight area",
  footprint: "Corners",
  holes: "Holes",
  width: "Width along x",
  length: "Length along y",
  radius: "Radius",
  height: "Height",
  weight: "Weight",
  latitude: "Latitude",
  longitude: "Longitude",
  goal: "Goal",
  duration: "Duration",
  min_rate: "Rate per node",
  min_data_mbit: "Data per node",
  max_slot: "Longest slot",
  slots: "Time slots",
  start: "Start",
  end: "End",
  min_altitude: "Lowest altitude",
  max_altitude: "Highest altitude",
  max_horizontal_speed: "Horizontal speed",
  max_vertical_speed: "Vertical speed",
  max_speed: "Speed in 3D",
  clearance: "Clearance",
  margin: "Margin inside",
  elevation: "Ground above sea",
  power_dbm: "Transmit power",
  noise_dbm: "Noise",
  snr_gap_db: "SNR gap",
  bandwidth_hz: "Bandwidth",
  power_control: "Power control",
  peak_dbm: "Peak power",
  budget: "Average over",
  model: "Model",
  gain_db: "Gain at 1 m",
  exponent: "Path-loss exponent",
  k_min_db: "K at the horizon",
  k_max_db: "K overhead",
  outage: "Outage probability",
  nlos_gain_db: "NLoS gain at 1 m",
  nlos_exponent: "NLoS exponent",
  los_probability: "Chance of line of sight",
  fading: "Fading",
  rician_k_db: "Rician K",
  shadowing_db: "Shadowing",
};

const WORDS = new Map(Object.entries({ ...KEY_LABELS, ...GOAL_LABELS, ...MODEL_LABELS }));
const SECTIONS = new Map<string, string>(Object.entries(SECTION_LABELS));

/** The label of a field's control: "Duration" for `mission.duration`. */
export function labelOf(field: string): string {
  const key = keysOf(field).findLast((each) => !/^\d+$/.test(each)) ?? field;
  return WORDS.get(key) ?? SECTIONS.get(key) ?? key;
}

/** Where to find a field: "Mission → Duration", or "Barn → Height". */
export function placeOf(field: string, scenario: Scenario): string {
  const item = itemOf(field);
  const owner = item ? itemName(scenario, item) : SECTIONS.get(keysOf(field)[0] ?? "");
  return [...new Set([owner, field === item ? undefined : labelOf(field)])].filter(Boolean).join(" → ");
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** The core counts from 0, and may add the name: `nodes[2]`, `nodes[2] ("Barn")`, `buildings[0].height`. */
const ITEM = String.raw`\b((?:nodes|buildings|no_fly_zones)\[\d+\](?:\.\w+|\[\d+\])*)(?: \(${QUOTED}\))?`;
/** A path such as `mission.goal`, or a key such as `max_speed`. */
const TERM = String.raw`(?<![\w./-])([a-z]\w*[._]\w+(?:\.\w+)*)`;
const JARGON = new RegExp([QUOTED, ITEM, TERM].join("|"), "g");

/** A message from the core in the page's words. Quoted text is the user's own, and stays, as do file names. */
export function inWords(message: string, scenario: Scenario): string {
  return message.replace(JARGON, (whole, item?: string, term?: string) => {
    if (item) return placeOf(item, scenario);
    const keys = keysOf(term ?? "");
    const label = keys.length === 1 || SECTIONS.has(keys[0] ?? "") ? WORDS.get(keys.at(-1) ?? "") : undefined;
    if (label === undefined) return whole;
    return term === "flight_area" || term === "no_fly_zones" ? label.toLowerCase() : `“${label}”`;
  });
}
