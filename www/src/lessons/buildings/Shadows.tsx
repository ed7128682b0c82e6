import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import {
  Area,
  Buildings,
  Controls,
  east,
  fromAbove,
  Handle,
  Label,
  Line,
  Nodes,
  north,
  RATE,
  Readout,
  Readouts,
  Stage,
  useSums,
  type Xy,
} from "../kit";
import { TWO_BLOCKS } from "./scenarios";

const [EAST, NORTH] = [east(-20, 160), north(-45, 85)];

export function Shadows(): JSX.Element {
  const [at, setAt] = useState<Xy>([90, 45]);
  const [height, setHeight] = useState(30);
  const sums = useSums("sight", TWO_BLOCKS, { uav: [...at, height] });
  const blocked = sums?.blocked[0] ?? [];
  const tone = blocked.length > 0 ? "red" : "green";
  return (
    <>
      <Stage label="The shadows of two buildings, from above" x={EAST} y={NORTH}>
        <g opacity={0.22}>
          {sums?.shadows.map((outline, index) => (
            <Area key={index} points={outline} tone="purple" opacity={1} width={0.5} />
          ))}
        </g>
        <Buildings scenario={TWO_BLOCKS} />
        {TWO_BLOCKS.buildings?.map(
          (box) =>
            "x" in box && (
              <Label key={box.x} at={[box.x, box.y - box.length / 2]} side="below" gap={5}>
                {box.height} m high
              </Label>
            ),
        )}
        <Line points={[[0, 0], at]} tone={blocked.length > 0 ? "grey" : "green"} dashed={blocked.length > 0} />
        {blocked.map((part, index) => (
          <Line key={index} points={part.map(fromAbove)} tone="red" width={4} />
        ))}
        <Nodes scenario={TWO_BLOCKS} />
        <Handle label="UAV" drone at={at} x={EAST.range} y={NORTH.range} step={5} onMove={setAt} />
      </Stage>
      <Controls>
        <Slider label="Altitude" min={30} max={120} step={5} unit="m" value={height} onChange={setHeight} />
      </Controls>
      <Readouts>
        <Readout label="The ray is" value={sums && (blocked.length > 0 ? "blocked" : "clear")} tone={tone} />
        <Readout label="Rate" value={sums?.rates[0]} unit={RATE} decimals={1} tone={tone} />
      </Readouts>
    </>
  );
}
