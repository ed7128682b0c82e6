import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Area,
  Buildings,
  Controls,
  east,
  fromAbove,
  Given,
  Handle,
  Key,
  Label,
  Legend,
  Line,
  Nodes,
  north,
  Parameters,
  place,
  RATE,
  Readout,
  Readouts,
  Side,
  Stage,
  useNumber,
  usePoint,
  useSums,
} from "../kit";
import { TWO_BLOCKS } from "./scenarios";

const [EAST, NORTH] = [east(-20, 160), north(-45, 85)];

export function Shadows(): JSX.Element {
  const [uav, height] = [usePoint("uav", [90, 45], EAST.range, NORTH.range), useNumber("altitude", 30, [30, 120], 5)];
  const sums = useSums("sight", TWO_BLOCKS, { uav: [...uav.at, height.value] });
  const blocked = sums?.blocked[0] ?? [];
  const tone = blocked.length > 0 ? "red" : "green";
  return (
    <>
      <Legend>
        <Key tone="grey" shape="area">
          Building
        </Key>
        <Key tone="purple" shape="area">
          Its shadow at this altitude
        </Key>
        <Key tone="green">Clear ray</Key>
        <Key tone="red">Ray inside a building</Key>
      </Legend>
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
        <Line points={[[0, 0], uav.at]} tone={blocked.length > 0 ? "grey" : "green"} dashed={blocked.length > 0} />
        {blocked.map((part, index) => (
          <Line key={index} points={part.map(fromAbove)} tone="red" width={4} />
        ))}
        <Nodes scenario={TWO_BLOCKS} />
        <Handle label="UAV" drone step={5} {...uav} />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Altitude" unit="m" {...height} />
        </Controls>
        <Readouts>
          <Readout label="The ray is" value={sums && (blocked.length > 0 ? "blocked" : "clear")} tone={tone} />
          <Readout label="Rate" value={sums?.rates[0]} unit={RATE} decimals={1} tone={tone} />
        </Readouts>
      </Side>
      <Parameters scenario={TWO_BLOCKS} uses={["link", "nodes", "obstacles"]}>
        <Given name="UAV">{place([...uav.at, height.value])}</Given>
      </Parameters>
    </>
  );
}
