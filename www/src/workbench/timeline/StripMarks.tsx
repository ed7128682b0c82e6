import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { nodeName, servedAt, store } from "../../state";
import { indexOf, kindOf } from "../../state/items";
import { formatQuantity } from "../../ui";
import { extent, makeScale, pathThrough, tickText, type Scale } from "../../charts/scales";
import type { Strip } from "./strips";

/** The height of a strip with its title, in units of the text's size. */
export const STRIP_HEIGHT = 4.6;

/** The node whose data is picked out: the selected one, else the one being served. */
function nodeOfInterest(): number | undefined {
  const [selected, shown] = [store.selection.value, store.shown.value];
  if (selected && kindOf(selected) === "node") return indexOf(selected);
  return shown ? servedAt(shown.plan, store.playhead.value) : undefined;
}

/** One quantity against time. */
export function StripMarks({ strip, x, em }: { strip: Strip; x: Scale; em: number }): JSX.Element {
  const [left = 0, right = 0] = x.range();
  const values = strip.curves.flatMap(({ points }) => points.map((point) => point && Number(point[1].toPrecision(5))));
  const [top, bottom] = [1.6 * em, STRIP_HEIGHT * em];
  const y = makeScale(extent([...values, ...strip.include]), [bottom - 1, top + 1]).nice(4);
  const [low = 0, high = 0] = y.domain();
  const paths = strip.curves.map(({ points }) => pathThrough(points.map((at) => at && [x(at[0]), y(at[1])])));
  const { perNode = false } = strip;
  const look = strip.filled ? "timeline-area" : perNode && paths.length > 10 ? "timeline-faint" : "";
  return (
    <g data-strip={strip.label}>
      <text class="chart-title" x={left} y={1.25 * em} children={`${strip.label} (${strip.unit})`} />
      <StripValue strip={strip} span={high - low} x={right} y={1.25 * em} />
      <rect class="timeline-lane" x={left} y={top} width={right - left} height={bottom - top} />
      <text class="chart-end" x={left - 6} y={top} dy="0.8em" children={tickText(high)} />
      <text class="chart-end" x={left - 6} y={bottom} dy="-0.1em" children={tickText(low)} />
      {strip.curves.map(({ color }, index) => (
        <path class={`timeline-curve ${look}`} style={{ color }} d={paths[index]} />
      ))}
      {perNode && <PickedCurve paths={paths} colors={strip.curves.map(({ color }) => color)} />}
    </g>
  );
}

/** Redrawn only when the node of interest changes. */
function PickedCurve({ paths, colors }: { paths: string[]; colors: string[] }): JSX.Element {
  const node = useComputed(nodeOfInterest).value ?? -1;
  return <path data-transient class="timeline-curve timeline-picked" style={{ color: colors[node] }} d={paths[node]} />;
}

/** All of a strip that is redrawn as the playhead moves. */
function StripValue({ strip, span, x, y }: { strip: Strip; span: number; x: number; y: number }): JSX.Element {
  const [node, scenario] = [strip.perNode ? nodeOfInterest() : undefined, store.shown.value?.scenario];
  const value = strip.valueAt(store.playhead.value, node);
  const name = scenario && node !== undefined ? `${[...nodeName(scenario, node)].slice(0, 10).join("")}: ` : "";
  return (
    <text data-transient class="chart-title chart-end timeline-value" x={x} y={y}>
      {value === null ? "–" : name + formatQuantity(Math.abs(value) < 1e-4 * span ? 0 : value, strip.unit)}
    </text>
  );
}
