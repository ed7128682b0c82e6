import type { JSX } from "preact";
import {
  Box,
  Disc,
  Dot,
  east,
  FenceControls,
  FenceKeys,
  FenceMarks,
  Given,
  Key,
  Legend,
  Line,
  Nodes,
  north,
  Panels,
  Parameters,
  place,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useFenceWalk,
  useSums,
  type Axis,
} from "../kit";
import { BEHIND_ZONE, RADIUS } from "./scenarios";

const [EAST, NORTH] = [east(-110, 110), north(-80, 110)];
const DISTANCE: Axis = { range: [0, 120], label: "Distance from the centre, ρ (m)" };
const SQUARED: Axis = { range: [0, 14_400], label: "ρ² (1000 m²)", format: (value) => String(value / 1000) };
const SLOT = 2;

export function Tangent(): JSX.Element {
  const walk = useFenceWalk([80, 60], EAST.range, NORTH.range);
  const sums = useSums("zone_tangent", BEHIND_ZONE, { at: walk.wanted, slot: SLOT, furthest: DISTANCE.range[1] });
  return (
    <>
      <Legend>
        <Key tone="orange" shape="dashed">
          Expanded circle
        </Key>
        <FenceKeys />
        <Key tone="purple">Tangent to ρ²</Key>
      </Legend>
      <Panels>
        <Stage label="A waypoint and the line that holds it, from above" x={EAST} y={NORTH}>
          <Disc at={[0, 0]} radius={sums?.radius} tone="orange" opacity={0.07} dashed />
          <Disc at={[0, 0]} radius={RADIUS} />
          <Nodes scenario={BEHIND_ZONE} />
          <FenceMarks walk={walk} fence={sums?.fence} />
        </Stage>
        <Stage label="The squared distance and its tangent" x={DISTANCE} y={SQUARED} height={220}>
          <Box
            corners={
              sums && [
                [0, 0],
                [sums.line, SQUARED.range[1]],
              ]
            }
            tone="red"
            opacity={0.09}
          />
          <Rule y={sums && sums.radius ** 2} tone="orange" width={1.5} />
          <Line points={sums?.squares} />
          <Line points={sums?.tangent} tone="purple" />
          <Dot at={sums && [sums.line, sums.radius ** 2]} tone="purple" />
          {sums && sums.range <= DISTANCE.range[1] && <Dot at={[sums.range, sums.range ** 2]} tone="blue" size={6} />}
        </Stage>
      </Panels>
      <Side>
        <FenceControls walk={walk} fence={sums?.fence} />
        <Readouts>
          <Readout label="Waypoint, ρ₀" value={sums?.range} unit="m" decimals={1} tone="blue" />
          <Readout label="Line" value={sums?.line} unit="m" decimals={1} tone="purple" />
          <Readout label="Expanded radius" value={sums?.radius} unit="m" decimals={1} tone="orange" />
          <Readout label="To the node" value={sums?.fence.remaining} unit="m" decimals={1} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={BEHIND_ZONE} uses={["nodes", "obstacles", "speed"]}>
        <Given name="Slot, δ">{SLOT} s</Given>
        <Given name="Waypoint">{place(sums?.fence.at)}</Given>
      </Parameters>
    </>
  );
}
