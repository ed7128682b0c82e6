/** What a stage can draw. A mark whose data has not arrived draws nothing. */
import type { ComponentChildren, JSX } from "preact";
import type { Xy } from "./scale";
import { useView, type View } from "./Stage";
import { paint, type Tone } from "./tones";

type Mark = JSX.Element | null;

export interface Stroke {
  tone?: Tone;
  dashed?: boolean;
  /** In pixels. */
  width?: number;
  opacity?: number;
}

function pathOf(view: View, points: readonly Xy[]): string {
  const pixels = points.map(view.toPixels).filter((pixel) => pixel.every(Number.isFinite));
  return pixels.map(([x, y], index) => `${index ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

export function Line({ points, tone = "ink", dashed, width = 2.25, opacity }: Stroke & { points?: Xy[] }): Mark {
  const view = useView();
  if (!points) return null;
  const stroke = { "stroke-width": width, "stroke-dasharray": dashed ? "5 5" : undefined, opacity };
  return <path class="mark-line" d={pathOf(view, points)} style={paint(tone)} clip-path={view.clip} {...stroke} />;
}

/** A line right across the stage, at one value of `x` or of `y`. */
export function Rule({ x, y, ...stroke }: Stroke & { x?: number; y?: number }): Mark {
  const view = useView();
  const upright = x === undefined ? undefined : view.y.range.map((end): Xy => [x, end]);
  const level = y === undefined ? undefined : view.x.range.map((end): Xy => [end, y]);
  return <Line points={upright ?? level} tone="grey" width={1.25} dashed {...stroke} />;
}

/** A polygon. `opacity` is that of its fill. */
export function Area({ points, tone = "grey", dashed, width = 0, opacity = 0.16 }: Stroke & { points?: Xy[] }): Mark {
  const view = useView();
  if (!points?.length) return null;
  const look = { "stroke-width": width, "stroke-dasharray": dashed ? "5 4" : undefined, "fill-opacity": opacity };
  return <path class="mark-area" d={`${pathOf(view, points)}Z`} style={paint(tone)} clip-path={view.clip} {...look} />;
}

/** The rectangle between two opposite corners. */
export function Box({ corners, ...look }: Stroke & { corners?: [Xy, Xy] }): Mark {
  if (!corners) return null;
  const [from, to] = corners;
  return <Area points={[from, [to[0], from[1]], to, [from[0], to[1]]]} {...look} />;
}

/** A circle whose radius is in the stage's own units. */
export function Disc(props: Stroke & { at: Xy; radius?: number }): Mark {
  const { at, radius, tone = "red", dashed, width = 1.5, opacity = 0.14 } = props;
  const view = useView();
  if (radius === undefined) return null;
  const [cx, cy] = view.toPixels(at);
  const look = { "stroke-width": width, "stroke-dasharray": dashed ? "5 4" : undefined, "fill-opacity": opacity };
  const r = view.x.toPixel(at[0] + radius) - cx;
  return <circle class="mark-area" cx={cx} cy={cy} r={r} style={paint(tone)} clip-path={view.clip} {...look} />;
}

export function Dot(props: { at?: Xy; tone?: Tone; size?: number; hollow?: boolean }): Mark {
  const { at, tone = "ink", size = 4.5, hollow } = props;
  const view = useView();
  if (!at) return null;
  const [cx, cy] = view.toPixels(at);
  return <circle class={hollow ? "mark-ring" : "mark-dot"} cx={cx} cy={cy} r={size} style={paint(tone)} />;
}

const SIDES = {
  above: { dx: 0, dy: -1, anchor: "middle" },
  below: { dx: 0, dy: 1, anchor: "middle" },
  left: { dx: -1, dy: 0, anchor: "end" },
  right: { dx: 1, dy: 0, anchor: "start" },
} as const;

export interface LabelProps {
  at?: Xy;
  tone?: Tone;
  side?: keyof typeof SIDES;
  /** Pixels between the point and the text. */
  gap?: number;
  /** Sets it in the type of the equations. */
  symbol?: boolean;
  children: ComponentChildren;
}

export function Label({ at, tone = "ink", side = "above", gap = 8, symbol, children }: LabelProps): Mark {
  const view = useView();
  if (!at) return null;
  const [x, y] = view.toPixels(at);
  const { dx, dy, anchor } = SIDES[side];
  const place = { x: x + dx * gap, y: y + dy * (gap + 5) + 4, "text-anchor": anchor };
  return (
    <text class={symbol ? "mark-label mark-symbol" : "mark-label"} style={paint(tone)} aria-hidden="true" {...place}>
      {children}
    </text>
  );
}
