// Reading a plan along its time axis, for drawing.
import type { Plan, Position } from "./types";

export const durationOf = (plan: Plan): number => plan.waypoints.at(-1)?.[0] ?? 0;

/** Where the UAV is at `time`: it flies straight and at constant speed between two waypoints. */
export function positionAt({ waypoints }: Plan, time: number): Position {
  let [low, high] = [0, waypoints.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((waypoints[middle]?.[0] ?? 0) <= time) low = middle;
    else high = middle;
  }
  const [from = [0, 0, 0, 0], to = from] = [waypoints[low], waypoints[high]];
  const share = to[0] > from[0] ? Math.min(1, Math.max(0, (time - from[0]) / (to[0] - from[0]))) : 0;
  const along = (axis: 1 | 2 | 3): number => from[axis] + share * (to[axis] - from[axis]);
  return [along(1), along(2), along(3)];
}

/** The node being served at `time`, if any. */
export const servedAt = (plan: Plan, time: number): number | undefined =>
  plan.transmissions.find(({ start, end }) => start <= time && time < end)?.node;

/** The path between two times, as a polyline. */
export function stretch(plan: Plan, start: number, end: number): Position[] {
  const inner = plan.waypoints.filter(([time]) => start < time && time < end);
  return [positionAt(plan, start), ...inner.map(([, x, y, z]): Position => [x, y, z]), positionAt(plan, end)];
}

export interface Leg {
  from: Position;
  to: Position;
  node?: number;
}

/** The path cut at every waypoint and every change of the node served. */
export function legsOf(plan: Plan): Leg[] {
  const bursts = [...plan.transmissions].sort((a, b) => a.start - b.start);
  const cuts = new Set([...plan.waypoints.map(([time]) => time), ...bursts.flatMap(({ start, end }) => [start, end])]);
  const times = [...cuts].sort((a, b) => a - b);
  let next = 0;
  return times.slice(1).map((end, index) => {
    const start = times[index] ?? end;
    while ((bursts[next]?.end ?? Infinity) <= start) next++;
    const burst = bursts[next];
    const node = burst && burst.start <= start ? burst.node : undefined;
    return { from: positionAt(plan, start), to: positionAt(plan, end), node };
  });
}
