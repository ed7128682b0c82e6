// Where a camera must stand to see a set of points.
import { Vector3 } from "three";

export const UP = new Vector3(0, 0, 1);

/** A window of `width` by `height` pixels, with margins to keep free. */
export interface Window {
  width: number;
  height: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Framing {
  /** The point in the middle of the view, at about the depth of the subject. */
  target: Vector3;
  distance: number;
  /** Half the height of the view at the target, in metres. */
  half: number;
}

/**
 * The closest view from the direction `back` that holds every point within the margins. `slope` is the tangent of half
 * the vertical field of view, and 0 for a parallel projection.
 */
export function frameOn(points: readonly Vector3[], back: Vector3, slope: number, window: Window): Framing {
  const [origin = new Vector3()] = points;
  const offsets = points.map((point) => point.clone().sub(origin));
  const reach = (axis: Vector3, lean = 0): number =>
    offsets.reduce((most, offset) => Math.max(most, offset.dot(axis) + lean * offset.dot(back)), -Infinity);
  const depth = (reach(back) - reach(back.clone().negate())) / 2;
  offsets.forEach((offset) => offset.addScaledVector(back, -depth));

  /** The two sides of the view along `axis`, `high` and `low` half-heights from its middle, close in on the points. */
  const squeeze = (axis: Vector3, size: number, highMargin: number, lowMargin: number) => {
    const scale = Math.min(1, (0.45 * size) / (highMargin + lowMargin));
    const side = (margin: number): number => (size - 2 * scale * margin) / window.height;
    const [high, low] = [side(highMargin), side(lowMargin)];
    const [ahead, behind] = [reach(axis, slope * high), reach(axis.clone().negate(), slope * low)];
    return {
      axis,
      half: (ahead + behind) / (high + low),
      middle: (half: number): number => (ahead - high * half - behind + low * half) / 2,
    };
  };
  const right = new Vector3().crossVectors(UP, back).normalize();
  const sides = [
    squeeze(right, window.width, window.right, window.left),
    squeeze(new Vector3().crossVectors(back, right), window.height, window.top, window.bottom),
  ];
  const half = Math.max(...sides.map((side) => side.half));
  const target = origin.clone().addScaledVector(back, depth);
  for (const { axis, middle } of sides) target.addScaledVector(axis, middle(half));
  return { target, half, distance: slope > 0 ? half / slope : 20 * half + reach(back) };
}
