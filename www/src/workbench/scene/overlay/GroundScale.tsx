import type { JSX } from "preact";
import { tidy, type Extent } from "../../../state/shapes";
import type { Point } from "../../../state/types";
import type { Rig } from "../camera";
import { gridOf } from "../meshes/ground";
import { palette } from "../palette";
import { magnification, placed, Sheet } from "./Sheet";

interface Tick {
  value: number;
  pixel: Point;
}

/** Coordinates along the south and west edges of the ground, thinned until they do not touch. */
export function GroundScale({ rig, site }: { rig: Rig; site: Extent }): JSX.Element {
  void rig.revision.value;
  const { xs, ys, step } = gridOf(site);
  const write = (value: number): string => String(tidy(value)).replace("-", "−");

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
    const room = 22 + 8 * Math.max(...values.map((value) => write(value).length));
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
    <Sheet rig={rig}>
      <g fill={palette.value.muted} font-size={11} text-anchor="middle">
        <g>{edge(xs, (x) => [x, site.south], [0, step], true)}</g>
        <g>{edge(ys, (y) => [site.west, y], [step, 0])}</g>
      </g>
    </Sheet>
  );
}
