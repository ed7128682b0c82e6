import "./charts.css";
import type { ComponentChildren, JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { formatNumber, formatQuantity } from "../ui";
import type { Table } from "./csv";
import { SaveMenu } from "./SaveMenu";
import { axisTitle, clamp, extent, makeScale, ticksOf, tickText, type Axis, type Scale } from "./scales";
import { SeriesMarks, Swatch, type Point, type Series } from "./series";
import { useWidth } from "./useWidth";

export type { Axis, Point, Series };

export interface LineChartProps {
  /** Names the chart to screen readers, and its saved files. */
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** Level lines, such as a target. Their labels take the left and the right end in turn, unless `right` says. */
  rules?: readonly { y: number; label: string; color?: string; right?: boolean }[];
  /** What the crosses and the hollow markers mean, for the legend. */
  keys?: { gap?: string; hollow?: string };
  /** An upright line at this x. */
  cursor?: number;
  /** Called as the user drags across the chart or presses an arrow key in it. */
  onCursor?: (x: number) => void;
  /** In pixels, at the usual size of text. */
  height?: number;
  /** Replaces the series in the saved CSV. */
  table?: () => Table;
  /** Draws more on top. */
  children?: (scales: { x: Scale; y: Scale }) => ComponentChildren;
}

const KEY: Series = { label: "", color: "var(--text-muted)", points: [], markers: true, line: false };

/** Lines on two axes, with a legend, a readout by pointer or keyboard, and a menu that saves it. */
export function LineChart(props: LineChartProps): JSX.Element {
  const { title, series, rules = [], keys = {}, cursor, onCursor } = props;
  const { box, width, em } = useWidth();
  const figure = useRef<HTMLElement>(null);
  const clip = `clip-${useId()}`;
  const [probe, setProbe] = useState<number>();
  const height = Math.round(((props.height ?? 240) * em) / 12);
  const { x, y, xTicks, yTicks, left, right, top, bottom, gapsAt } = layOut(props, width, height, em);
  const [floor = bottom] = y.range();
  const named = series.filter(({ quiet }) => !quiet);
  const stops = useMemo(() => stopsOf(series), [series]);
  const has = (kind: "gap" | "hollow"): boolean => series.some(({ points }) => points.some((point) => point[kind]));

  function onPointer(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const pixel = clamp(event.clientX - event.currentTarget.getBoundingClientRect().left, left, right);
    setProbe(stops[nearest(stops.map(x), pixel)]);
    if (event.type === "pointerdown" && onCursor) event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId)) onCursor?.(x.invert(pixel));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = (onCursor && cursor) ?? probe;
    const index = from === undefined ? -1 : nearest(stops, from);
    const stride = event.shiftKey ? 10 : 1;
    const next = { ArrowLeft: index - stride, ArrowRight: index + stride, Home: 0, End: Infinity }[event.key];
    const stop = next === undefined ? undefined : stops[clamp(next, 0, stops.length - 1)];
    if (stop === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    setProbe(stop);
    onCursor?.(stop);
  }

  return (
    <figure ref={figure} class="chart" aria-label={title}>
      <div class="chart-head">
        <ul class="chart-legend">
          {(named.length > 1 || has("gap") || has("hollow")) && named.map((one) => <Entry series={one} />)}
          {keys.hollow && has("hollow") && <Entry series={{ ...KEY, label: keys.hollow }} hollow />}
          {keys.gap && has("gap") && <Entry series={{ ...KEY, label: keys.gap }} gap />}
        </ul>
        <SaveMenu title={title} figure={figure} table={props.table ?? (() => tableOf(props))} />
      </div>
      <div
        ref={box}
        class={onCursor ? "chart-plot chart-draggable" : "chart-plot"}
        style={{ height }}
        tabIndex={0}
        role="group"
        aria-label={`${axisTitle(props.y)} against ${axisTitle(props.x)}. The arrow keys read its values.`}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onPointerLeave={(event) => event.pointerType === "mouse" && setProbe(undefined)}
        onBlur={() => setProbe(undefined)}
        onKeyDown={onKeyDown}
      >
        {width > 0 && (
          <svg class="chart-drawing" width={width} height={height}>
            <clipPath id={clip}>
              <rect x={left - 6} y={top - 6} width={Math.max(0, right - left + 12)} height={bottom - top + 12} />
            </clipPath>
            <g aria-hidden="true">
              {has("gap") && <path class="chart-gaps" d={`M${left},${floor + 3}H${right}V${bottom}H${left}z`} />}
              <path class="chart-grid" d={yTicks.map(({ value }) => `M${left},${y(value)}H${right}`).join("")} />
              <path class="chart-axis" d={`M${left},${bottom}H${right}`} />
              <path class="chart-axis" d={xTicks.map(({ value }) => `M${x(value)},${bottom}v4`).join("")} />
              {yTicks.map(({ value, text }) => (
                <text class="chart-end" x={left - 6} y={y(value)} dy="0.34em" children={text} />
              ))}
              {xTicks.map(({ value, text }) => (
                <text class="chart-middle" x={x(value)} y={bottom + 1.4 * em} children={text} />
              ))}
              <text class="chart-title" x={0} y={em} children={axisTitle(props.y)} />
              <text class="chart-title chart-middle" x={(left + right) / 2} y={height - 0.4 * em}>
                {axisTitle(props.x)}
              </text>
            </g>
            {rules.map(({ y: level, label, color = "var(--text-muted)", right: asked }, index) => (
              <g style={{ color }}>
                <path class="chart-rule" d={`M${left},${y(level)}H${right}`} />
                <text
                  class={(asked ?? index % 2) ? "chart-halo chart-end" : "chart-halo"}
                  x={(asked ?? index % 2) ? right : left + 4}
                  y={y(level) - 6}
                  children={label}
                />
              </g>
            ))}
            {probe !== undefined && <path data-transient class="chart-axis" d={`M${x(probe)},${top}V${bottom}`} />}
            {cursor !== undefined && <path class="chart-cursor" d={`M${x(cursor)},${top}V${bottom}`} />}
            <g clip-path={`url(#${clip})`}>
              {series.map((one) => (
                <SeriesMarks series={one} x={x} y={y} gapsAt={gapsAt(one)} />
              ))}
            </g>
            {props.children?.({ x, y })}
          </svg>
        )}
        <div aria-live="polite">
          {probe !== undefined && <Readout {...props} at={probe} pixel={x(probe)} width={width} />}
        </div>
      </div>
    </figure>
  );
}

function Entry(props: Parameters<typeof Swatch>[0]): JSX.Element {
  return (
    <li>
      <Swatch {...props} />
      <span>{props.series.label}</span>
    </li>
  );
}

/** The values at one x, beside the pointer or, where that would hide a narrow chart, under it. */
function Readout({ series, x, y, at, pixel, width }: LineChartProps & Record<"at" | "pixel" | "width", number>) {
  const side = pixel < width / 2 ? { left: pixel + 10 } : { right: width - pixel + 10 };
  const beside = { ...side, maxWidth: Math.max(pixel, width - pixel) - 10 };
  const row = (one: Series): JSX.Element | undefined => {
    const point = one.quiet ? undefined : one.points.find((candidate) => candidate.x === at);
    if (!point || (point.y === null && !point.gap)) return undefined;
    const error = point.error ? ` ± ${formatNumber(point.error, 2)}` : "";
    return (
      <div>
        <Swatch series={one} gap={point.gap} hollow={point.hollow} />
        <span>{one.label}</span>
        <b>{point.y === null ? "" : `${formatNumber(point.y, 4)}${error} ${y.unit ?? ""}`}</b>
        {point.note && <small>{point.note}</small>}
      </div>
    );
  };
  const value = Number.isInteger(at) ? `${tickText(at)} ${x.unit ?? ""}` : formatQuantity(at, x.unit ?? "");
  return (
    <div class="chart-readout" style={width < 480 ? { top: "100%", width } : beside}>
      <p>{`${x.label}: ${value}`}</p>
      {series.map(row)}
    </div>
  );
}

function layOut({ x: across, y: up, series, rules = [] }: LineChartProps, width: number, height: number, em: number) {
  const points = series.flatMap((one) => one.points);
  const gapped = series.filter((one) => one.points.some((point) => point.gap));
  const [top, bottom, right] = [2.4 * em, height - 3.2 * em, width - em];
  const reach = points.flatMap(({ y, error = 0 }) => (y === null ? [] : [y - error, y + error]));
  const yDomain = up.domain ?? extent([...reach, ...rules.map((rule) => rule.y)], up.log);
  const y = makeScale(yDomain, [bottom - (gapped.length && 10 * gapped.length + 10), top], up.log);
  const count = Math.max(2, Math.round((bottom - top) / (3.4 * em)));
  if (!up.domain) y.nice(count);
  const yTicks = ticksOf(y, count, up);
  const left = 10 + 0.62 * em * Math.max(2, ...yTicks.map(({ text }) => text.length));
  const xDomain = across.domain ?? extent(stopsOf(series), across.log);
  const x = makeScale(xDomain, across.domain ? [left, right] : [left + 8, right - 8], across.log);
  const xTicks = ticksOf(x, Math.max(2, Math.round((right - left) / (6.5 * em))), across);
  const gapsAt = (one: Series): number => bottom - 8 - 10 * gapped.indexOf(one);
  return { x, y, xTicks, yTicks, left, right, top, bottom, gapsAt };
}

/** Every x that has a point, in order. */
function stopsOf(series: readonly Series[]): number[] {
  return [...new Set(series.flatMap(({ points }) => points.map((point) => point.x)))].sort((a, b) => a - b);
}

function nearest(values: number[], to: number): number {
  const distance = (index: number): number => Math.abs((values[index] ?? Infinity) - to);
  return values.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0);
}

function tableOf({ x, y, series }: LineChartProps): Table {
  const rows = series.flatMap(({ label, points }) => points.map((point) => [label, point.x, point.y, point.error]));
  const columns = rows.some((row) => row[3] !== undefined) ? 4 : 3;
  return [["Series", axisTitle(x), axisTitle(y), "Error"], ...rows].map((row) => row.slice(0, columns));
}
