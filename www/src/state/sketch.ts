// A path drawn by hand: the waypoints between a scenario's start and end, or round its loop.
import type { Point, Position, Scenario } from "./types";
import { isPosition } from "./view";

/** The most that the core's `sketch` takes. */
export const MOST_WAYPOINTS = 200;
/** A stroke leaves a point each time it has gone this share of the view's width. */
const SPACING = 0.11;

export const readPath = (value: unknown): Position[] | undefined =>
  Array.isArray(value) && value.length <= MOST_WAYPOINTS && value.every(isPosition) ? value : undefined;

const midway = (a: Position, b: Position): Position => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];

/** Where a drawing starts: straight from start to end or, for a loop, a hover among the nodes. */
export function firstPath({ uav, nodes }: Scenario): Position[] {
  if (uav.start && uav.end) return [];
  const mean = (axis: "x" | "y"): number => Math.round(nodes.reduce((sum, node) => sum + node[axis], 0) / nodes.length);
  return [[mean("x"), mean("y"), uav.min_altitude]];
}

/** The middle of the leg that a new waypoint at `index` would split. */
export function middleOfLeg({ uav }: Scenario, path: readonly Position[], index: number): Position {
  const from = path[index - 1] ?? uav.start ?? path.at(-1) ?? [0, 0, uav.min_altitude];
  return midway(from, path[index] ?? uav.end ?? path[0] ?? from);
}

/** Follows one stroke across a view `width` pixels wide. Each call gives its points so far, up to the pointer. */
export function startStroke<At>(width: number): (at: At, pixel: Point) => At[] {
  const kept: At[] = [];
  let last: Point | undefined;
  return (at, pixel) => {
    const points = [...kept, at];
    if (!last || Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) > SPACING * width) {
      kept.push(at);
      last = pixel;
    }
    return points;
  };
}
