// What a line chart draws, and how one series looks.
import type { JSX } from "preact";
import { pathThrough, type Range, type Scale } from "./scales";

export interface Point {
  x: number;
  /** `null` breaks the line. */
  y: number | null;
  /** Half the length of an error bar. */
  error?: number;
  /** Draws its marker as an outline. */
  hollow?: boolean;
  /** Marks a point with no `y` by a cross on the axis: it was tried, and has no answer. */
  gap?: boolean;
  /** Follows its value in the readout. */
  note?: string;
}

export interface Series {
  label: string;
  /** A CSS colour. */
  color: string;
  points: readonly Point[];
  dashed?: boolean;
  /** Draws each point. A number picks the shape, so that colour is not the only clue. */
  markers?: boolean | number;
  /** `"step"` holds each value until the next. */
  line?: boolean | "step";
  /** Leaves it out of the legend and the readout. */
  quiet?: boolean;
}

const SHAPES = [
  "M-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0",
  "M-3.2,-3.2h6.4v6.4h-6.4z",
  "M0,-4.4L4.2,3.2H-4.2z",
  "M0,-4.5L4.5,0L0,4.5L-4.5,0z",
  "M0,4.4L4.2,-3.2H-4.2z",
];
export const CROSS = "M-3.5,-3.5l7,7m0,-7l-7,7";

const at = (x: number, y: number): string => `translate(${x.toFixed(1)},${y.toFixed(1)})`;
const shapeOf = ({ markers }: Series): string | undefined => SHAPES[Number(markers === true ? 0 : markers) % 5];
const hasMarkers = ({ markers }: Series): boolean => markers === true || typeof markers === "number";

function* corners({ points, line }: Series, x: Scale, y: Scale): Generator<Range | null> {
  let held: number | null = null;
  for (const point of points) {
    if (line === "step" && held !== null) yield [x(point.x), y(held)];
    yield point.y === null ? null : [x(point.x), y(point.y)];
    held = point.y;
  }
}

/** One series. Its gaps are crossed at the height `gapsAt`. */
export function SeriesMarks(props: { series: Series; x: Scale; y: Scale; gapsAt: number }): JSX.Element {
  const { series, x, y, gapsAt } = props;
  const bar = ({ x: across, y: mean, error }: Point): string =>
    mean === null || !error ? "" : `M${x(across) - 3},${y(mean - error)}h6m-3,0V${y(mean + error)}m-3,0h6`;
  const mark = (point: Point): JSX.Element | false =>
    point.y === null
      ? point.gap === true && <path class="chart-gap" d={CROSS} transform={at(x(point.x), gapsAt)} />
      : hasMarkers(series) && (
          <path
            class={point.hollow ? "chart-marker chart-hollow" : "chart-marker"}
            d={shapeOf(series)}
            transform={at(x(point.x), y(point.y))}
          />
        );
  const bars = series.points.map(bar).join("");
  return (
    <g class="chart-series" style={{ color: series.color }} data-series={series.label}>
      {series.line !== false && <path class={lineClass(series)} d={pathThrough(corners(series, x, y))} />}
      {bars && <path class="chart-error" d={bars} />}
      {series.points.map(mark)}
    </g>
  );
}

const lineClass = ({ dashed }: Series): string => (dashed ? "chart-line chart-dashed" : "chart-line");

/** A sample of a series for the legend, or with `gap` or `hollow` of that kind of point. */
export function Swatch({ series, gap, hollow }: { series: Series } & Pick<Point, "gap" | "hollow">): JSX.Element {
  const marker = gap ? "chart-gap" : hollow ? "chart-marker chart-hollow" : "chart-marker";
  return (
    <svg class="chart-series" width="22" height="12" style={{ color: series.color }} aria-hidden="true">
      {series.line !== false && <path class={lineClass(series)} d="M0,6H22" />}
      {hasMarkers(series) && <path class={marker} d={gap ? CROSS : shapeOf(series)} transform={at(11, 6)} />}
    </svg>
  );
}
