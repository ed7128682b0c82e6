import type { JSX } from "preact";
import {
  altitude,
  Area,
  east,
  Given,
  Handle,
  Key,
  Label,
  Legend,
  Line,
  Nodes,
  Panels,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  usePoint,
  useSums,
} from "../kit";
import { OVER_ONE } from "./scenarios";

export function Fades(): JSX.Element {
  const uav = usePoint("uav", [600, 140], [0, 780], [40, 500]);
  const [x, z] = uav.at;
  const sums = useSums("fades", OVER_ONE, { uav: [x, 0, z] });
  return (
    <>
      <Legend>
        <Key tone="purple" shape="dashed">
          The link
        </Key>
        <Key tone="blue">Its power over the mean, drawn at random</Key>
      </Legend>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={east(-60, 800)} y={altitude(520)}>
          <Area points={[[0, 0], uav.at, [x, 0]]} tone="purple" opacity={0.12} />
          <Line points={[[0, 0], uav.at]} tone="purple" dashed />
          <Label at={[x * 0.6, z * 0.25]} tone="purple" side="right" gap={0} symbol>
            θ
          </Label>
          <Nodes scenario={OVER_ONE} side />
          <Handle label="UAV" drone step={20} {...uav} />
        </Stage>
        <Stage
          label="The fading gain in 200 blocks"
          x={{ range: [0, 200], label: "Time (fading blocks)" }}
          y={{ range: [-30, 10], label: "Fading gain (dB)" }}
          height={200}
        >
          <Line points={sums?.gains} tone="blue" width={1.25} />
        </Stage>
      </Panels>
      <Side>
        <Readouts>
          <Readout label="Elevation" value={sums?.elevation} unit="°" decimals={1} tone="purple" />
          <Readout label="K-factor" value={sums?.k_db} unit="dB" decimals={1} tone="green" />
          <Readout label="Deepest fade" value={sums?.deepest_db} unit="dB" decimals={1} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={OVER_ONE} uses={["chance", "nodes"]}>
        <Given name="UAV">{place([x, 0, z])}</Given>
      </Parameters>
    </>
  );
}
