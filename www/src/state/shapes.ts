// Outlines for drawing and editing. Whether a shape is valid, or in the way, is for the core to say.
import type { Point, Position, Scenario } from "./types";

/** A building, a no-fly zone or the flight area: a box, a circle or a footprint. */
export interface Shape {
  name?: string;
  x?: number;
  y?: number;
  width?: number;
  length?: number;
  radius?: number;
  height?: number;
  footprint?: Point[];
  holes?: Point[][];
}

/** The outer ring of a shape. A circle becomes a polygon of `sides` sides. */
export function outline(shape: Shape, sides = 72): Point[] {
  const { x = 0, y = 0, width = 0, length = 0, radius, footprint } = shape;
  if (footprint) return footprint;
  if (radius !== undefined) {
    const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
    return angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  }
  const [west, east, south, north] = [x - width / 2, x + width / 2, y - length / 2, y + length / 2];
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export const rings = (shape: Shape): Point[][] => [outline(shape), ...(shape.holes ?? [])];

export interface Extent {
  west: number;
  east: number;
  south: number;
  north: number;
  centre: Point;
  /** The longer side. */
  size: number;
}

export function extentOf(points: readonly (Point | Position)[]): Extent {
  let [west, south] = points[0] ?? [0, 0];
  let [east, north] = [west, south];
  for (const [x, y] of points) {
    [west, east, south, north] = [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)];
  }
  const centre: Point = [(west + east) / 2, (south + north) / 2];
  return { west, east, south, north, centre, size: Math.max(east - west, north - south) };
}

export const centreOf = (shape: Shape): Point =>
  shape.footprint ? extentOf(shape.footprint).centre : [shape.x ?? 0, shape.y ?? 0];

/** Drops the dust that sums of decimals leave behind, which would lengthen forms and links. */
export const tidy = (value: number): number => Number(value.toFixed(6));

export function translate(shape: Shape, dx: number, dy: number): void {
  if (shape.x !== undefined) shape.x = tidy(shape.x + dx);
  if (shape.y !== undefined) shape.y = tidy(shape.y + dy);
  for (const point of [shape.footprint ?? [], ...(shape.holes ?? [])].flat()) {
    [point[0], point[1]] = [tidy(point[0] + dx), tidy(point[1] + dy)];
  }
}

/** The side of the ground under a scenario that is a single point, in metres. */
const SMALLEST_SITE = 40;

/** The ground that a scenario covers, with a margin, and never much narrower than it is long. */
export function siteOf(scenario: Scenario, more: readonly Shape[] = []): Extent {
  const { nodes, buildings = [], no_fly_zones = [], flight_area, uav } = scenario;
  const shapes = [...buildings, ...no_fly_zones, ...(flight_area ? [flight_area] : []), ...more];
  const { west, east, south, north, centre, size } = extentOf([
    ...nodes.map(({ x, y }): Point => [x, y]),
    ...[uav.start, uav.end].filter((end) => end !== undefined),
    ...shapes.flatMap((shape) => outline(shape, 4)),
  ]);
  const side = Math.max(size, SMALLEST_SITE, size > 0 ? 0 : 2 * uav.min_altitude);
  const padded = (span: number): number => Math.max(span, side / 2) + side * 0.16;
  return extentOf(outline({ x: centre[0], y: centre[1], width: padded(east - west), length: padded(north - south) }));
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
