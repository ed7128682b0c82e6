import { RotateCcw, StepForward } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui";
import {
  Area,
  Box,
  Buildings,
  Controls,
  Dot,
  east,
  fromAbove,
  Handle,
  Key,
  Label,
  Legend,
  Line,
  Nodes,
  north,
  Readout,
  Readouts,
  Stage,
  useSums,
  type Xy,
} from "../kit";
import { ONE_BLOCK } from "./scenarios";

const [EAST, NORTH] = [east(-15, 105), north(-35, 55)];
const START: Xy = [75, 35];

export function Plane(): JSX.Element {
  const [{ wanted, trail }, setWalk] = useState({ wanted: START, trail: [] as Xy[] });
  const sums = useSums("plane", ONE_BLOCK, { at: wanted, slot: 1 });
  const at = sums?.at ?? wanted;
  const startAt = (to: Xy): void => setWalk({ wanted: to, trail: [] });
  return (
    <>
      <Legend>
        <Key tone="orange" shape="dashed">
          Expanded box
        </Key>
        <Key tone="red" shape="area">
          Forbidden this round
        </Key>
        <Key tone="green" shape="dot">
          Allowed point nearest the node
        </Key>
      </Legend>
      <Stage label="A waypoint and its separating plane, from above" x={EAST} y={NORTH}>
        <Area points={sums?.forbidden} tone="red" opacity={0.09} width={1.5} />
        <Box
          corners={sums && [fromAbove(sums.expanded[0]), fromAbove(sums.expanded[1])]}
          tone="orange"
          width={1.5}
          opacity={0.1}
          dashed
        />
        <Buildings scenario={ONE_BLOCK} />
        <Line points={sums && [at, sums.nearest]} tone="purple" width={1.5} dashed />
        <Dot at={sums?.nearest} tone="purple" />
        <Label at={sums?.nearest} tone="purple" side="left" symbol>
          χ
        </Label>
        {trail.map((point, index) => (
          <Dot key={index} at={point} tone="blue" size={3.5} hollow />
        ))}
        <Nodes scenario={ONE_BLOCK} />
        <Dot at={sums?.next} tone="green" size={5.5} />
        <Handle label="Waypoint" tone="blue" at={at} x={EAST.range} y={NORTH.range} step={2} onMove={startAt} />
      </Stage>
      <Controls>
        <Button
          variant="primary"
          icon={StepForward}
          onClick={() => sums && setWalk({ wanted: sums.next, trail: [...trail, at] })}
        >
          Step
        </Button>
        <Button icon={RotateCcw} onClick={() => startAt(START)}>
          Reset
        </Button>
      </Controls>
      <Readouts>
        <Readout label="To the expanded box" value={sums?.gap} unit="m" decimals={1} tone="purple" />
        <Readout label="To the node" value={sums?.remaining} unit="m" decimals={1} tone="blue" />
      </Readouts>
    </>
  );
}
