import { Color, Group, type Object3D } from "three";
import type { Extent } from "../../../state/shapes";
import type { Point } from "../../../state/types";
import type { Palette } from "../palette";
import { Faces, ORDER, Strokes } from "./batch";

export const cornersOf = ({ west, east, south, north }: Extent): Point[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/** Where the grid lines fall, along x and along y. */
export function gridOf(site: Extent, step: number): { xs: number[]; ys: number[] } {
  const multiples = (low: number, high: number): number[] => {
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
  };
  return { xs: multiples(site.west, site.east), ys: multiples(site.south, site.north) };
}

export function groundMesh(site: Extent, step: number, palette: Palette): Object3D {
  const { xs, ys } = gridOf(site, step);
  const line = new Color(palette.grid);
  const grid = new Strokes();
  for (const x of xs) grid.segment([x, site.south, 0], [x, site.north, 0], line);
  for (const y of ys) grid.segment([site.west, y, 0], [site.east, y, 0], line);
  grid.ring(cornersOf(site), 0, new Color(palette.rim));
  const plate = new Faces().polygon([cornersOf(site)], 0, new Color(palette.ground));
  return new Group().add(plate.mesh(ORDER.ground, { transparent: false }), grid.hairlines(ORDER.grid));
}
