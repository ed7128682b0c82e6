import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { clamp, type Xy } from "./scale";
import { useView } from "./Stage";

/** A stroke leaves a point each time it has gone this share of the stage's width. */
const SPACING = 0.11;

/** Covers a stage, and turns one stroke of a mouse or finger into points. */
export function SketchPad(props: { onStroke: (points: Xy[]) => void; onDone: () => void }): JSX.Element {
  const view = useView();
  const kept = useRef<Xy[]>([]);
  const [left, top] = view.toPixels([view.x.range[0], view.y.range[1]]);
  const [right, bottom] = view.toPixels([view.x.range[1], view.y.range[0]]);

  const follow = (event: JSX.TargetedPointerEvent<SVGRectElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const [x, y] = view.locate(event);
    const point: Xy = [clamp(x, view.x.range), clamp(y, view.y.range)];
    const [here, last] = [view.toPixels(point), kept.current.map(view.toPixels).at(-1)];
    const moved = last ? Math.hypot(here[0] - last[0], here[1] - last[1]) : Infinity;
    props.onStroke([...kept.current, point]);
    if (moved > SPACING * (right - left)) kept.current.push(point);
  };
  const begin = (event: JSX.TargetedPointerEvent<SVGRectElement>): void => {
    kept.current = [];
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  };
  return (
    <>
      <text class="sketch-hint" x={right} y={top - 12} text-anchor="end">
        Draw from start to end
      </text>
      <rect
        class="sketch-pad"
        x={left}
        y={top}
        width={right - left}
        height={bottom - top}
        onPointerDown={begin}
        onPointerMove={follow}
        onLostPointerCapture={props.onDone}
        onTouchStart={(event) => event.preventDefault()}
      />
    </>
  );
}
