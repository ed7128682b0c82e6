import type { JSX } from "preact";
import { tidy } from "../../../state/shapes";
import type { Point } from "../../../state/types";
import type { Rig } from "../camera";
import type { Grounds } from "../grounds";
import { gridOf } from "../meshes/ground";
import { palette } from "../palette";
import { between, Label, magnification, placed, Sheet } from "./Sheet";

interface Tick {
  value: number;
  pixel: Point;
}

interface Props {
  rig: Rig;
  grounds: Grounds;
}

const write = (value: number): string => String(tidy(value)).replace("-", "−");

/** Coordinates along the south and west edges of the ground, thinned until they do not touch. */
function GroundScale({ rig, grounds }: Props): JSX.Element {
  void rig.revision.value;
  const [site, step] = [grounds.focus.value, grounds.gridStep.value];
  const { xs, ys } = gridOf(site, step);

  function edge(values: number[], pointAt: (value: number) => Point, inward: Point, withUnit = false): JSX.Element[] {
    const ticks = values.flatMap((value): Tick[] => {
      const [x, y] = pointAt(value);
      const [pixel, inside] = [rig.project([x, y, 0]), rig.project([x + inward[0], y + inward[1], 0])];
      if (!pixel || !inside) return [];
      const away = Math.atan2(pixel[1] - inside[1], pixel[0] - inside[0]);
      const reach = magnification(rig) * (9 + 4 * write(value).length);
      const at: Point = [pixel[0] + reach * Math.cos(away), pixel[1] + 14 * magnification(rig) * Math.sin(away)];
      return at[0] > reach && at[0] < rig.width - reach ? [{ value, pixel: at }] : [];
    });
    const room = rig.typeScale * (22 + 8 * Math.max(...values.map((value) => write(value).length)));
    const apart = (a: Tick, b?: Tick): boolean =>
      !b || Math.abs(a.pixel[0] - b.pixel[0]) > room || Math.abs(a.pixel[1] - b.pixel[1]) > 34;
    const thinned = [1, 2, 4, 5, 10].map((every) =>
      ticks.filter(({ value }) => Math.round(value / step) % every === 0),
    );
    const shown = thinned.find((some) => some.every((tick, index) => apart(tick, some[index + 1]))) ?? [];
    return shown.map(({ value, pixel }, index) => (
      <text key={value} transform={placed(rig, pixel)} y={4}>
        {write(value) + (index === shown.length - 1 && withUnit ? " m" : "")}
      </text>
    ));
  }

  return (
    <g fill={palette.value.muted} font-size={11} text-anchor="middle">
      <g>{edge(xs, (x) => [x, site.south], [0, step], true)}</g>
      <g>{edge(ys, (y) => [site.west, y], [step, 0])}</g>
    </g>
  );
}

/** From steeper than this, as the sine of the angle, heights are too foreshortened to read. */
const STEEPEST = 0.95;
/** Pixels that a label of altitude needs, at the usual scale. */
const LABEL = { width: 44, height: 15 };

/** A ruler that stands on the south-east corner of the ground. */
function AltitudeScale({ rig, grounds }: Props): JSX.Element | null {
  void rig.revision.value;
  const { east, south } = grounds.focus.value;
  const ticks = grounds.altitudes.value.flatMap((value): Tick[] => {
    const pixel = rig.project([east, south, value]);
    return pixel ? [{ value, pixel }] : [];
  });
  const [foot, top] = [ticks[0], ticks.at(-1)];
  if (!foot || !top || rig.steepness > STEEPEST) return null;
  const [{ muted }, scale] = [palette.value, magnification(rig)];
  const side = top.pixel[0] + LABEL.width * scale < rig.width ? 1 : -1;
  const every = Math.ceil((LABEL.height * scale * (ticks.length - 1)) / Math.max(1, foot.pixel[1] - top.pixel[1]));
  return (
    <g class="scene-altitudes">
      <line {...between(foot.pixel, top.pixel)} stroke={muted} />
      {ticks.slice(1).map(({ value, pixel }, index) => (
        <g key={value} transform={placed(rig, pixel)}>
          <path d={`M0 0h${4 * side}`} stroke={muted} />
          {(ticks.length - 2 - index) % every === 0 && (
            <Label
              x={7 * side}
              y={4}
              text-anchor={side > 0 ? "start" : "end"}
              font-size={11}
              font-weight={400}
              fill={muted}
              stroke-width={2}
            >
              {`${write(value)} m`}
            </Label>
          )}
        </g>
      ))}
    </g>
  );
}

/** The scales of x, y and altitude. */
export function Scales(props: Props): JSX.Element {
  void props.rig.revision.value;
  return (
    <Sheet rig={props.rig}>
      <GroundScale {...props} />
      <AltitudeScale {...props} />
    </Sheet>
  );
}
