import type { JSX } from "preact";
import { useQuery } from "../../../solver";
import { positionAt, servedAt, store } from "../../../state";
import type { Point, Position } from "../../../state/types";
import type { Rig } from "../camera";
import { palette } from "../palette";
import { between, magnification, placed, Sheet } from "./Sheet";

const ROTORS: Point[] = [
  [-9.5, -9.5],
  [9.5, -9.5],
  [9.5, 9.5],
  [-9.5, 9.5],
];

/** The ray from the served node to the UAV, red where the core says that a building blocks it. */
function Link({ rig, index, from, to }: { rig: Rig; index: number; from: Position; to: Position }): JSX.Element {
  const scenario = store.scenario.value;
  const city = store.city.value;
  const blockable =
    city !== undefined || (scenario.channel.model === "blockage" && Boolean(scenario.buildings?.length));
  const blocked = useQuery("link", blockable ? [scenario, index, to, city] : null).value?.blocked;
  const spans = (blockable && blocked) || [];
  const { danger, ground, node } = palette.value;
  // The part inside a building may be too short to see, so the rest of a blocked ray is red too, but dotted.
  const color = spans.length > 0 ? danger : node(index);

  const pixelAt = (share: number): Point | null =>
    rig.project([0, 1, 2].map((axis) => from[axis]! + share * (to[axis]! - from[axis]!)) as Position);
  const ray = (start: number, end: number, look: object): JSX.Element | null => {
    const [a, b] = [pixelAt(start), pixelAt(end)];
    return a && b && <line {...between(a, b)} {...look} />;
  };
  const [foot, scale] = [pixelAt(0), magnification(rig)];
  return (
    <g stroke-linecap="round" data-link={spans.length > 0 ? "blocked" : "clear"}>
      {foot && <circle transform={placed(rig, foot)} r={17} fill={color} fill-opacity={0.25} />}
      {ray(0, 1, { stroke: ground, "stroke-width": 4 * scale, "stroke-opacity": 0.6 })}
      {ray(0, 1, {
        stroke: color,
        "stroke-width": 2 * scale,
        "stroke-dasharray": spans.length > 0 ? "2 6" : undefined,
      })}
      {spans.map(([start, end]) => ray(start, end, { stroke: danger, "stroke-width": 4.5 * scale }))}
    </g>
  );
}

/** The UAV at the playhead, with its plumb line and its live link. */
export function Aircraft({ rig }: { rig: Rig }): JSX.Element | null {
  void rig.revision.value;
  const shown = store.shown.value;
  if (!shown) return null;
  const time = store.playhead.value;
  const position = positionAt(shown.plan, time);
  const [pixel, foot] = [rig.project(position), rig.project([position[0], position[1], 0])];
  const { nodes } = store.scenario.value;
  const outdated = store.outdated.value;
  const served = outdated || nodes.length !== shown.scenario.nodes.length ? undefined : servedAt(shown.plan, time);
  const node = served === undefined ? undefined : nodes[served];
  const { text, ground, muted } = palette.value;
  // A level disc, seen from the camera's height.
  const squash = Math.max(0.4, rig.steepness).toFixed(2);
  return (
    <Sheet rig={rig}>
      {pixel && foot && <line {...between(pixel, foot)} stroke={muted} stroke-dasharray="2 3" />}
      {foot && <circle transform={`${placed(rig, foot)} scale(1 ${squash})`} r={7} fill={text} fill-opacity={0.2} />}
      {node && served !== undefined && (
        <Link key={served} rig={rig} index={served} from={[node.x, node.y, node.z ?? 0]} to={position} />
      )}
      {pixel && (
        <g class="scene-uav" transform={placed(rig, pixel)} opacity={outdated ? 0.4 : 1}>
          <g transform={`scale(1 ${squash})`} stroke={text} stroke-linecap="round">
            {ROTORS.map(([x, y]) => (
              <circle cx={x} cy={y} r={7} fill={ground} fill-opacity={0.85} stroke-width={1.5} />
            ))}
            <path d="M-9.5-9.5l19 19m0-19l-19 19" stroke-width={2.8} />
          </g>
          <circle r={4} fill={text} />
        </g>
      )}
    </Sheet>
  );
}
