import {
  Color,
  DataTexture,
  DoubleSide,
  LinearFilter,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
} from "three";
import type { Object3D } from "three";
import type { Extent } from "../../../state/shapes";
import { ORDER } from "./batch";

/** Stops of the viridis scale by van der Walt and Smith, from the lowest value to the highest. */
export const RAMP = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];

const STOPS = RAMP.map((stop) => new Color(stop));

/** A level plane over `site`, coloured by values that run row by row from its south-west corner. */
export function heatmapMesh(
  {
    columns,
    rows,
    rates,
    min,
    max,
  }: { columns: number; rows: number; rates: readonly number[]; min: number; max: number },
  site: Extent,
  altitude: number,
): Object3D {
  const pixels = new Uint8Array(4 * rates.length);
  const color = new Color();
  rates.forEach((rate, index) => {
    const place = (max > min ? (rate - min) / (max - min) : 0) * (STOPS.length - 1);
    const [low = color, high = low] = STOPS.slice(Math.floor(place));
    const hex = color.lerpColors(low, high, place % 1).getHex();
    pixels.set([hex >> 16, (hex >> 8) & 255, hex & 255, 255], 4 * index);
  });
  const map = new DataTexture(pixels, columns, rows);
  Object.assign(map, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  });
  const look = { map, transparent: true, opacity: 0.62, depthWrite: false, side: DoubleSide, forceSinglePass: true };
  const plane = new Mesh(
    new PlaneGeometry(site.east - site.west, site.north - site.south),
    new MeshBasicMaterial(look),
  );
  plane.position.set(...site.centre, altitude);
  plane.renderOrder = ORDER.radio;
  return plane;
}
