// Whatever moves with the playhead, carries text or takes input is SVG over the canvas: playback then costs no WebGL
// frame, and handles are real controls. Looks are set by attributes, which a saved picture keeps.
import type { ComponentChildren, JSX, SVGAttributes } from "preact";
import type { Point } from "../../../state/types";
import type { Rig } from "../camera";
import { palette } from "../palette";

/** How much larger marks are drawn in a large scene. */
export const magnification = (rig: Rig): number => rig.typeScale * Math.min(1.35, Math.max(0.9, rig.width / 1100));

/** The transform that puts a mark at a pixel. */
export const placed = (rig: Rig, [x, y]: Point): string =>
  `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${magnification(rig).toFixed(2)})`;

export const between = ([x1, y1]: Point, [x2, y2]: Point): Record<string, number> => ({ x1, y1, x2, y2 });

export function Sheet({
  rig,
  label,
  children,
}: {
  rig: Rig;
  label?: string;
  children: ComponentChildren;
}): JSX.Element {
  const role = label ? ({ role: "group", "aria-label": label } as const) : { "aria-hidden": true };
  return (
    <svg class="scene-sheet" width={rig.width} height={rig.height} {...role}>
      {children}
    </svg>
  );
}

/** Centred text with a halo, legible over anything. */
export function Label(props: SVGAttributes<SVGTextElement>): JSX.Element {
  const { text, ground } = palette.value;
  const halo = { stroke: ground, "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke" } as const;
  return <text text-anchor="middle" font-size={13} font-weight={600} fill={text} {...halo} {...props} />;
}
