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
import type { RadioMap } from "../../../solver";
import type { Extent } from "../../../state/shapes";
import { ORDER } from "./batch";

/** Stops of the viridis scale by van der Walt and Smith, from the lowest value to the highest. */
export const RAMP = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];

const STOPS = RAMP.map((stop) => new Color(stop));

export const MAP_OPACITY = 0.62;

/** The colour of each cell as RGBA, row by row from the south-west corner. */
export function pixelsOf({ rates, min, max }: RadioMap): Uint8Array {
  const pixels = new Uint8Array(4 * rates.length);
  const color = new Color();
  rates.forEach((rate, index) => {
    const place = (max > min ? (rate - min) / (max - min) : 0) * (STOPS.length - 1);
    const [low = color, high = low] = STOPS.slice(Math.floor(place));
    const hex = color.lerpColors(low, high, place % 1).getHex();
    pixels.set([hex >> 16, (hex >> 8) & 255, hex & 255, 255], 4 * index);
  });
  return pixels;
}

/** A level plane over `site`, coloured by the rates. */
export function heatmapMesh(rates: RadioMap, site: Extent, altitude: number): Object3D {
  const map = new DataTexture(pixelsOf(rates), rates.columns, rates.rows);
  Object.assign(map, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  });
  const look = {
    map,
    transparent: true,
    opacity: MAP_OPACITY,
    depthWrite: false,
    side: DoubleSide,
    forceSinglePass: true,
  };
  const plane = new Mesh(
    new PlaneGeometry(site.east - site.west, site.north - site.south),
    new MeshBasicMaterial(look),
  );
  plane.position.set(...site.centre, altitude);
  plane.renderOrder = ORDER.radio;
  return plane;
}
