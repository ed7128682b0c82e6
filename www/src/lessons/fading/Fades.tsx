import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  altitude,
  Area,
  east,
  Handle,
  Label,
  Line,
  Nodes,
  Panels,
  Readout,
  Readouts,
  Stage,
  useSums,
  type Xy,
} from "../kit";
import { OVER_ONE } from "./scenarios";

export function Fades(): JSX.Element {
  const [[x, z], setUav] = useState<Xy>([600, 140]);
  const sums = useSums("fades", OVER_ONE, { uav: [x, 0, z] });
  return (
    <>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={east(-60, 800)} y={altitude(520)}>
          <Area
            points={[
              [0, 0],
              [x, z],
              [x, 0],
            ]}
            tone="purple"
            opacity={0.12}
          />
          <Line
            points={[
              [0, 0],
              [x, z],
            ]}
            tone="purple"
            dashed
          />
          <Label at={[x * 0.6, z * 0.25]} tone="purple" side="right" gap={0} symbol>
            θ
          </Label>
          <Nodes scenario={OVER_ONE} side />
          <Handle label="UAV" drone at={[x, z]} x={[0, 780]} y={[40, 500]} step={20} onMove={setUav} />
        </Stage>
        <Stage
          label="The fading gain in 200 blocks"
          x={{ range: [0, 200], label: "Time (fading blocks)" }}
          y={{ range: [-30, 10], label: "Fading gain (dB)" }}
          height={175}
        >
          <Line points={sums?.gains} tone="blue" width={1.25} />
        </Stage>
      </Panels>
      <Readouts>
        <Readout label="Elevation" value={sums?.elevation} unit="°" decimals={1} tone="purple" />
        <Readout label="K-factor" value={sums?.k_db} unit="dB" decimals={1} tone="green" />
        <Readout label="Deepest fade" value={sums?.deepest_db} unit="dB" decimals={1} tone="blue" />
      </Readouts>
    </>
  );
}
