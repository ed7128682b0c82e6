import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { clamp, type Xy } from "./scale";
import { useView } from "./Stage";
import { paint, type Tone } from "./tones";

export interface HandleProps {
  label: string;
  at: Xy;
  onMove: (to: Xy) => void;
  /** The range of each axis that it moves along. */
  x?: Xy;
  y?: Xy;
  /** How far an arrow key moves it, on both axes or on each. Shift moves it five times as far. */
  step: number | Xy;
  tone?: Tone;
  /** A character or two to write on it. */
  text?: string;
  /** Draws it as the UAV. */
  drone?: boolean;
}

const ARROWS: Record<string, Xy> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const ROTORS = [-1, 1].flatMap((x) => [-1, 1].map((y): Xy => [6 * x, 6 * y]));

export function DroneGlyph(): JSX.Element {
  return (
    <g class="drone-glyph">
      <path d="M-6 -6L6 6M6 -6L-6 6" />
      {ROTORS.map(([cx, cy]) => (
        <circle key={`${cx} ${cy}`} cx={cx} cy={cy} r={3.6} />
      ))}
    </g>
  );
}

/** A point that a mouse, a finger or the arrow keys can move. */
export function Handle({ label, at, onMove, x, y, step, tone = "ink", text, drone }: HandleProps): JSX.Element {
  const view = useView();
  const grip = useRef<Xy>([0, 0]);
  const [left, top] = view.toPixels(at);
  const move = (to: Xy): void => onMove([x ? clamp(to[0], x) : at[0], y ? clamp(to[1], y) : at[1]]);

  const grab = (event: JSX.TargetedPointerEvent<SVGGElement>): void => {
    const pointer = view.toPixels(view.locate(event));
    grip.current = [left - pointer[0], top - pointer[1]];
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const drag = (event: JSX.TargetedPointerEvent<SVGGElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const pointer = view.toPixels(view.locate(event));
    move([view.x.toValue(pointer[0] + grip.current[0]), view.y.toValue(pointer[1] + grip.current[1])]);
  };
  const nudge = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    // With one axis, all four keys work along it, as on any slider.
    const [east, north] = x && y ? arrow : [arrow[0] + arrow[1], arrow[0] + arrow[1]];
    const [across, up] = typeof step === "number" ? [step, step] : step;
    const stride = event.shiftKey ? 5 : 1;
    move([at[0] + east * across * stride, at[1] + north * up * stride]);
  };

  const values = [x && at[0], y && at[1]].flatMap((value) => (value === undefined ? [] : Number(value.toPrecision(3))));
  return (
    <g
      class={`handle ${x && y ? "" : x ? "handle-across" : "handle-up"}`}
      transform={`translate(${left} ${top})`}
      style={paint(tone)}
      tabindex={0}
      role="slider"
      aria-label={label}
      aria-valuenow={values[0]}
      aria-valuemin={(x ?? y)?.[0]}
      aria-valuemax={(x ?? y)?.[1]}
      aria-valuetext={values.join(", ")}
      onPointerDown={grab}
      onPointerMove={drag}
      onKeyDown={nudge}
      // Not every browser honours touch-action inside an SVG.
      onTouchStart={(event) => event.preventDefault()}
    >
      <circle class="handle-reach" data-transient r={22} />
      <circle class="handle-halo" data-transient r={drone ? 18 : 14} />
      {drone ? <DroneGlyph /> : <circle class="handle-knob" r={text ? 9 : 7} />}
      {text && <text y={4}>{text}</text>}
    </g>
  );
}
