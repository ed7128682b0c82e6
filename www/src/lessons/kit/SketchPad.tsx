import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { startStroke } from "../../state/sketch";
import { clamp, type Xy } from "./scale";
import { useView } from "./Stage";

/** Covers a stage, and turns one stroke of a mouse or finger into points. */
export function SketchPad(props: { onStroke: (points: Xy[]) => void; onDone: () => void }): JSX.Element {
  const view = useView();
  const extend = useRef<(at: Xy, pixel: Xy) => Xy[]>();
  const [left, top] = view.toPixels([view.x.range[0], view.y.range[1]]);
  const [right, bottom] = view.toPixels([view.x.range[1], view.y.range[0]]);

  const follow = (event: JSX.TargetedPointerEvent<SVGRectElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const [x, y] = view.locate(event);
    const point: Xy = [clamp(x, view.x.range), clamp(y, view.y.range)];
    if (extend.current) props.onStroke(extend.current(point, view.toPixels(point)));
  };
  const begin = (event: JSX.TargetedPointerEvent<SVGRectElement>): void => {
    extend.current = startStroke(right - left);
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
