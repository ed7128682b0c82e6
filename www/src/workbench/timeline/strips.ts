// What the timeline draws, read out of a plan and its trace.
import type { Scenario, Trace, Transmission } from "../../solver";
import { nodeName } from "../../state/items";
import { nodeColor } from "../../ui/palette";
import type { Table } from "../../charts/csv";
import { extent, type Range } from "../../charts/scales";

export interface Curve {
  color: string;
  /** Pairs of time and value; `null` breaks the line. */
  points: (Range | null)[];
  /** The node that it belongs to. */
  node?: number;
}

export interface Strip {
  label: string;
  unit: string;
  curves: Curve[];
  /** Values that its scale must reach, besides those of the curves. */
  include: number[];
  /** Shades the area under the curves. */
  filled?: boolean;
  /** Has a value for every node at every time. */
  perNode?: boolean;
  /** What to read out at `time`, when `node` is the one of interest. */
  valueAt: (time: number, node: number | undefined) => number | null;
}

/** The value at `time` of samples joined by straight lines. At a jump it is the later one. */
export function interpolate(times: readonly number[], values: readonly (number | null)[], time: number): number | null {
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((times[middle] ?? 0) <= time) low = middle;
    else high = middle;
  }
  const [start = 0, end = 0, first = null, last = null] = [times[low], times[high], values[low], values[high]];
  if (first === null || last === null || end <= start) return first;
  return first + (last - first) * Math.min(1, Math.max(0, (time - start) / (end - start)));
}

/** Joins a node's transmissions that are less than `gap` seconds apart with no other between. */
export function turnsOf(transmissions: readonly Transmission[], gap: number): Transmission[] {
  const turns: Transmission[] = [];
  for (const { node, start, end } of transmissions.toSorted((a, b) => a.start - b.start)) {
    const last = turns.at(-1);
    if (last?.node === node && start - last.end < gap) last.end = Math.max(last.end, end);
    else if (end > start) turns.push({ node, start, end });
  }
  return turns;
}

/** One curve for each node, through the samples at which it is served. With a `floor`, each stretch ends on it. */
function byNode(trace: Trace, values: readonly (number | null)[], floor?: number): Curve[] {
  const curves = trace.collected.map((_, node): Curve => ({ node, color: nodeColor(node), points: [] }));
  trace.node.forEach((node, index) => {
    const [points, time = 0] = [node === null ? undefined : curves[node]?.points, trace.time[index]];
    if (floor !== undefined && trace.node[index - 1] !== node) points?.push([time, floor]);
    points?.push([time, values[index] ?? 0]);
    if (trace.node[index + 1] === node) return;
    if (floor !== undefined) points?.push([time, floor]);
    points?.push(null);
  });
  return curves;
}

function dataAt({ collected }: Trace): (time: number, node: number | undefined) => number | null {
  const columns = collected.map((curve) => [curve.map(([time]) => time), curve.map(([, data]) => data)] as const);
  return (time, node) => {
    const column = node === undefined ? undefined : columns[node];
    return column ? interpolate(column[0], column[1], time) : null;
  };
}

/** A unit either side of the middle, so that a solver's last digits are not drawn as mountains. */
function around(values: readonly (number | null)[]): number[] {
  const [low, high] = extent(values);
  return [-1, 1].map((side) => Math.round((low + high) / 2) + side);
}

export function stripsOf(trace: Trace): Strip[] {
  const sampled = (values: readonly (number | null)[], curves?: Curve[]) => ({
    curves: curves ?? [{ color: "var(--text)", points: trace.time.map((time, at): Range => [time, values[at] ?? 0]) }],
    valueAt: (time: number) => interpolate(trace.time, values, time),
  });
  const collected = trace.collected.map((points, node) => ({ node, color: nodeColor(node), points }));
  return [
    { label: "Altitude", unit: "m", include: around(trace.altitude), ...sampled(trace.altitude) },
    { label: "Speed", unit: "m/s", include: [0], ...sampled(trace.speed) },
    {
      label: "Rate",
      unit: "bit/s/Hz",
      include: [0],
      filled: true,
      ...sampled(trace.rate, byNode(trace, trace.rate, 0)),
    },
    {
      label: "Power",
      unit: "dBm",
      include: around(trace.power_dbm),
      ...sampled(trace.power_dbm, byNode(trace, trace.power_dbm)),
    },
    {
      label: "Data collected",
      unit: trace.data_unit,
      include: [0],
      perNode: true,
      curves: collected,
      valueAt: dataAt(trace),
    },
  ];
}

/** Every sample as a row, with a column of data for each node. */
export function traceTable(scenario: Scenario, trace: Trace): Table {
  const [data, nodes] = [dataAt(trace), [...trace.collected.keys()]];
  const head = ["Time (s)", "Altitude (m)", "Speed (m/s)", "Node", "Rate (bit/s/Hz)", "Power (dBm)"];
  const rows = trace.time.map((time, index) => {
    const served = trace.node[index];
    const name = served == null ? null : nodeName(scenario, served);
    const values = [trace.altitude[index], trace.speed[index], name, trace.rate[index], trace.power_dbm[index]];
    return [time, ...values, ...nodes.map((node) => data(time, node))];
  });
  return [[...head, ...nodes.map((node) => `Data from ${nodeName(scenario, node)} (${trace.data_unit})`)], ...rows];
}
