import type { JSX } from "preact";
import {
  Box,
  Buildings,
  east,
  FenceControls,
  FenceKeys,
  FenceMarks,
  fixed,
  fromAbove,
  Given,
  Key,
  Label,
  Legend,
  Nodes,
  north,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  useFenceWalk,
  useSums,
} from "../kit";
import { ONE_BLOCK } from "./scenarios";

const [EAST, NORTH] = [east(-15, 105), north(-35, 55)];
const SLOT = 1;

export function Plane(): JSX.Element {
  const walk = useFenceWalk([75, 35], EAST.range, NORTH.range);
  const sums = useSums("plane", ONE_BLOCK, { at: walk.wanted, slot: SLOT });
  const fence = sums?.fence;
  return (
    <>
      <Legend>
        <Key tone="orange" shape="dashed">
          Expanded box
        </Key>
        <FenceKeys />
      </Legend>
      <Stage label="A waypoint and its separating plane, from above" x={EAST} y={NORTH}>
        <Box
          corners={sums && [fromAbove(sums.expanded[0]), fromAbove(sums.expanded[1])]}
          tone="orange"
          width={1.5}
          opacity={0.1}
          dashed
        />
        <Buildings scenario={ONE_BLOCK} />
        <Nodes scenario={ONE_BLOCK} />
        <FenceMarks walk={walk} fence={fence} />
        <Label at={fence?.nearest} tone="purple" side="left" symbol>
          χ
        </Label>
      </Stage>
      <Side>
        <FenceControls walk={walk} fence={fence} />
        <Readouts>
          <Readout label="To the box" value={fence?.gap} unit="m" decimals={1} tone="purple" />
          <Readout label="To the node" value={fence?.remaining} unit="m" decimals={1} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_BLOCK} uses={["nodes", "obstacles", "speed"]}>
        <Given name="Slot">{SLOT} s</Given>
        <Given name="Margin">{fixed(sums?.margin)} m</Given>
        <Given name="Waypoint">{place(fence?.at)}</Given>
      </Parameters>
    </>
  );
}
