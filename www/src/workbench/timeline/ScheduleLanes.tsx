import type { JSX } from "preact";
import type { Transmission } from "../../solver";
import { nodeName, type Shown } from "../../state";
import { nodeColor } from "../../ui";
import type { Scale } from "../../charts/scales";
import { turnsOf } from "./strips";

/** With more nodes than this, all share one lane, since only one talks at a time. */
const MOST_LANES = 6;

/** The height of the schedule, in units of the text's size. */
export const scheduleHeight = (nodes: number): number => (nodes > MOST_LANES || nodes === 1 ? 2 : 1.15 * nodes);

/** As much of a name as fits in so many letters. */
function shortened(name: string, letters: number): string {
  const all = [...name];
  return all.length <= letters ? name : `${all.slice(0, Math.max(0, letters - 1)).join("")}…`;
}

/** Who talks when. Each node's turns are one path, so that a long schedule stays light. */
export function ScheduleLanes({ shown, x, em }: { shown: Shown; x: Scale; em: number }): JSX.Element {
  const { scenario, plan } = shown;
  const [left = 0, right = 0] = x.range();
  const lanes = scenario.nodes.length > MOST_LANES ? 1 : scenario.nodes.length;
  const shared = lanes < scenario.nodes.length;
  const pitch = (scheduleHeight(scenario.nodes.length) * em) / lanes;
  const turns = turnsOf(plan.transmissions, x.invert(left + 0.25));
  const bars = scenario.nodes.map(() => "");
  for (const { node, start, end } of turns) {
    const [top, length] = [shared ? 0 : node * pitch, Math.max(0.3, x(end) - x(start))];
    if (node in bars)
      bars[node] += `M${x(start).toFixed(1)},${top}h${length.toFixed(1)}v${pitch - 2}h-${length.toFixed(1)}z`;
  }
  const label = ({ node, start, end }: Transmission): JSX.Element | false => {
    const [name, letters] = [nodeName(scenario, node), Math.floor((x(end) - x(start)) / (0.62 * em))];
    return (
      letters >= Math.min(name.length, 5) && (
        <text class="timeline-turn chart-middle" x={x((start + end) / 2)} y={pitch / 2 - 1} dy="0.35em">
          {shortened(name, letters)}
        </text>
      )
    );
  };
  return (
    <g>
      {Array.from({ length: lanes }, (_, lane) => (
        <>
          <rect class="timeline-lane" x={left} y={lane * pitch} width={right - left} height={pitch - 2} />
          <text class="chart-end" x={left - 6} y={(lane + 0.5) * pitch - 1} dy="0.35em">
            {shared ? "Node" : shortened(nodeName(scenario, lane), Math.floor((left - 6) / (0.58 * em)))}
          </text>
        </>
      ))}
      {bars.map((path, node) => path && <path data-node={node} d={path} fill={nodeColor(node)} />)}
      {shared && turns.map(label)}
    </g>
  );
}
