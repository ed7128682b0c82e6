import type { CityChoice, Compared, Moment, Pose, Position, View } from "./types";

export const DEFAULT_VIEW: View = {
  camera: "3d",
  pose: null,
  radioMap: null,
  expanded: false,
  graphs: false,
  drawer: null,
  city: null,
  compared: [],
};

export const LARGEST_SEED = 2 ** 32 - 1;
/** A link opens no more rows of the comparison than this. */
export const MOST_COMPARED = 40;
/** Beyond any site, in metres. */
const FARTHEST = 1e9;

const ENVIRONMENTS = ["suburban", "urban", "dense_urban", "high_rise"] as const;
export const POLICIES = ["none", "acs", "ja", "clairvoyant"] as const;

export const fields = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value ? { ...value } : {};
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isMetres = (value: unknown): value is number => typeof value === "number" && Math.abs(value) < FARTHEST;
export const isPosition = (value: unknown): value is Position =>
  Array.isArray(value) && value.length === 3 && value.every(isMetres);

function readPose(value: unknown): Pose | null {
  const { target, back, span } = fields(value);
  const looksDown = isPosition(back) && back[2] > 0;
  return isPosition(target) && looksDown && isMetres(span) && span > 0 ? { target, back, span } : null;
}

function readCity(value: unknown): CityChoice | null {
  const { environment, seed, policy } = fields(value);
  if (!isCount(seed) || seed > LARGEST_SEED) return null;
  return {
    environment: ENVIRONMENTS.find((known) => known === environment) ?? "urban",
    seed,
    policy: POLICIES.find((known) => known === policy) ?? "ja",
  };
}

function readCompared(value: unknown): Compared[] {
  const { method, name, plan, hidden } = fields(value);
  const sight = hidden === true ? { hidden } : {};
  if (typeof method === "string") return [{ method, ...sight }];
  return typeof name === "string" && plan !== undefined ? [{ name, plan, ...sight }] : [];
}

/** A view is a nicety, so what cannot be understood in it takes its default. */
export function readView(value: unknown, nodeCount: number): View {
  const { camera, pose, radioMap, expanded, graphs, drawer, city, compared } = fields(value);
  const { node, altitude } = fields(radioMap);
  return {
    camera: camera === "top" ? "top" : "3d",
    pose: readPose(pose),
    radioMap: isCount(node) && node < nodeCount && typeof altitude === "number" ? { node, altitude } : null,
    expanded: expanded === true,
    graphs: graphs === true,
    drawer: typeof drawer === "string" ? drawer : null,
    city: readCity(city),
    compared: Array.isArray(compared) ? compared.slice(0, MOST_COMPARED).flatMap(readCompared) : [],
  };
}

export function readMoment(value: unknown): Moment | undefined {
  const { time, step } = fields(value);
  return typeof time === "number" && time >= 0 ? { time, step: isCount(step) ? step : null } : undefined;
}
