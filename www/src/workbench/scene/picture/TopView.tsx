import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { RadioMap } from "../../../solver";
import { store } from "../../../state";
import { durationOf, legsOf, stretch } from "../../../state/flightpath";
import { rings, type Shape } from "../../../state/shapes";
import type { Plan, Point, Position } from "../../../state/types";
import type { Rig } from "../camera";
import type { Grounds } from "../grounds";
import { shownExpanded, shownMap } from "../insights";
import { cornersOf, gridOf } from "../meshes/ground";
import { MAP_OPACITY, pixelsOf } from "../meshes/heatmap";
import { WIDTH } from "../meshes/path";
import { palette } from "../palette";

/** The radio map as an image, whose first row is its southern one. */
function imageOf(map: RadioMap): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: map.columns, height: map.rows });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixelsOf(map)), map.columns), 0, 0);
  return canvas.toDataURL();
}

/** The stretches of a path that each serve one node, or none. */
function runsOf(plan: Plan): { node?: number; points: Position[] }[] {
  const runs: { node?: number; points: Position[] }[] = [];
  for (const { from, to, node } of legsOf(plan)) {
    const last = runs.at(-1);
    if (last && last.node === node) last.points.push(to);
    else runs.push({ node, points: [from, to] });
  }
  return runs;
}

/** What the stage draws, as vectors, for a rig that looks straight down. */
export function TopView({ rig, grounds }: { rig: Rig; grounds: Grounds }): JSX.Element {
  const [scenario, plan, overlays, map] = [
    store.scenario.value,
    store.shown.value?.plan,
    store.overlays.value,
    shownMap.value,
  ];
  const colors = palette.value;
  const site = grounds.site.value;
  const { xs, ys } = gridOf(site, grounds.gridStep.value);
  const image = useMemo(() => map && imageOf(map.map), [map]);

  const pixel = ([x, y]: Point | Position): Point => rig.project([x, y, 0]) ?? [0, 0];
  const line = (points: readonly (Point | Position)[]): string =>
    `M${points
      .map((point) =>
        pixel(point)
          .map((value) => value.toFixed(2))
          .join(" "),
      )
      .join("L")}`;
  const shapes = (id: string, all: readonly Shape[] | undefined, look: object): JSX.Element | false =>
    Boolean(all?.length) && (
      <g id={id} fill-rule="evenodd" {...look}>
        {all?.map((shape) => (
          <path
            d={rings(shape)
              .map((ring) => `${line(ring)}Z`)
              .join("")}
          />
        ))}
      </g>
    );
  const meridians = xs.map((x) =>
    line([
      [x, site.south],
      [x, site.north],
    ]),
  );
  const parallels = ys.map((y) =>
    line([
      [site.west, y],
      [site.east, y],
    ]),
  );
  const [southWest, northEast] = map
    ? [pixel([map.site.west, map.site.south]), pixel([map.site.east, map.site.north])]
    : [];
  const breaches = plan?.report?.violations.filter(({ start, end }) => end - start < durationOf(plan)) ?? [];

  return (
    <svg width={rig.width} height={rig.height} fill="none" stroke-linecap="round" stroke-linejoin="round">
      <path id="ground" d={`${line(cornersOf(site))}Z`} fill={colors.ground} stroke={colors.rim} />
      <path id="grid" d={[...meridians, ...parallels].join("")} stroke={colors.grid} />
      {image && southWest && northEast && (
        <image
          href={image}
          width={1}
          height={1}
          preserveAspectRatio="none"
          opacity={MAP_OPACITY}
          transform={`translate(${southWest.join(" ")}) scale(${northEast[0] - southWest[0]} ${northEast[1] - southWest[1]})`}
        />
      )}
      {shapes("flight-area", scenario.flight_area && [scenario.flight_area], {
        fill: colors.area,
        "fill-opacity": 0.05,
        stroke: colors.area,
        "stroke-width": 2,
      })}
      {shapes("buildings", store.city.value ?? scenario.buildings, { fill: colors.roof, stroke: colors.edge })}
      {shapes("no-fly-zones", scenario.no_fly_zones, {
        fill: colors.danger,
        "fill-opacity": 0.14,
        stroke: colors.danger,
        "stroke-width": 1.5,
      })}
      {shapes("expanded", shownExpanded.value, { stroke: colors.text, "stroke-width": 1.5, "stroke-dasharray": "6 5" })}
      {plan &&
        breaches.map(({ start, end }) => (
          <path d={line(stretch(plan, start, end))} stroke={colors.danger} stroke-width={WIDTH.violation} />
        ))}
      <g id="flight" opacity={overlays.length > 0 || store.outdated.value ? 0.3 : 1}>
        {plan &&
          runsOf(plan).map(({ node, points }) => (
            <path
              d={line(points)}
              stroke={node === undefined ? colors.idle : colors.node(node)}
              stroke-width={node === undefined ? WIDTH.silence : WIDTH.path}
            />
          ))}
      </g>
      {overlays.map(({ plan, color }) => (
        <path d={line(plan.waypoints.map(([, x, y]): Point => [x, y]))} stroke={color} stroke-width={WIDTH.overlay} />
      ))}
    </svg>
  );
}
