import { Color, GreaterDepth, Group, type Object3D } from "three";
import { durationOf, legsOf, stretch } from "../../../state/flightpath";
import type { Overlay, Plan, Position } from "../../../state/types";
import type { Palette } from "../palette";
import { Faces, ORDER, Strokes } from "./batch";

export const WIDTH = { path: 4.5, silence: 2, violation: 12, overlay: 3 };

const positionsOf = (plan: Plan): Position[] => plan.waypoints.map(([, x, y, z]) => [x, y, z]);

/** The path in the colours of the nodes it serves, over a curtain that shows its altitude and its ground track. */
export function pathMesh(plan: Plan, palette: Palette, options: { dimmed: boolean; occluded: boolean }): Object3D {
  const idle = new Color(palette.idle);
  const ground = new Color(palette.ground);
  const [path, silence, track, curtain] = [new Strokes(), new Strokes(), new Strokes(), new Faces()];
  for (const { from, to, node } of legsOf(plan)) {
    const color = node === undefined ? idle : new Color(palette.node(node));
    const shown = options.dimmed ? color.clone().lerp(idle, 0.6).lerp(ground, 0.3) : color;
    (node === undefined ? silence : path).segment(from, to, shown);
    track.segment([from[0], from[1], 0], [to[0], to[1], 0], shown);
    curtain.wall(from, to, shown, [0.03, 0.24]);
  }
  const group = new Group().add(track.hairlines(ORDER.marking, 0.55), curtain.mesh(ORDER.veil));
  if (options.occluded) group.add(path.lines(ORDER.hiddenPath, 1.5, { depthFunc: GreaterDepth, opacity: 0.6 }));
  return group.add(path.lines(ORDER.path, WIDTH.path), silence.lines(ORDER.path, WIDTH.silence, { depthTest: false }));
}

/** A red band under each stretch of the path that breaks a constraint. One on the whole mission has no place on it. */
export function violationsMesh(plan: Plan, palette: Palette): Object3D {
  const band = new Strokes();
  for (const { start, end } of plan.report?.violations ?? []) {
    if (end - start < durationOf(plan)) band.polyline(stretch(plan, start, end), new Color(palette.danger));
  }
  return band.lines(ORDER.hiddenPath, WIDTH.violation, { depthTest: false });
}

export function overlaysMesh(overlays: readonly Overlay[]): Object3D {
  const paths = new Strokes();
  for (const { plan, color } of overlays) paths.polyline(positionsOf(plan), new Color(color));
  return paths.lines(ORDER.overlay, WIDTH.overlay, { depthTest: false });
}
