import type { JSX } from "preact";
import {
  altitude,
  Dot,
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
  RATE,
  rate,
  Readout,
  Readouts,
  Side,
  Stage,
  usePoint,
  useSums,
} from "../kit";
import { ONE_NODE } from "./scenarios";

const EAST = east(-100, 400);

export function RateAndDistance(): JSX.Element {
  const uav = usePoint("uav", [200, 100], EAST.range, [30, 290]);
  const [x, z] = uav.at;
  const sums = useSums("sweep", ONE_NODE, { uav: [x, 0, z], upwards: false, range: EAST.range });
  return (
    <>
      <Legend>
        <Key tone="purple" shape="dashed">
          The link
        </Key>
        <Key tone="blue">Its rate, at this altitude</Key>
      </Legend>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={EAST} y={altitude(300)}>
          <Line points={[[0, 0], uav.at]} tone="purple" dashed />
          <Label at={[x / 2, z / 2]} tone="purple" symbol>
            d
          </Label>
          <Nodes scenario={ONE_NODE} side />
          <Handle label="UAV" drone step={10} {...uav} />
        </Stage>
        <Stage label="Rate against position, at this altitude" x={EAST} y={rate(7)} height={190}>
          <Line points={sums?.rates} tone="blue" />
          <Dot at={sums && [x, sums.rate]} tone="blue" size={6} />
        </Stage>
      </Panels>
      <Side>
        <Readouts>
          <Readout label="Distance" value={sums?.distance} unit="m" decimals={1} tone="purple" />
          <Readout label="SNR" value={sums?.snr_db} unit="dB" decimals={1} />
          <Readout label="Rate" value={sums?.rate} unit={RATE} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_NODE} uses={["link", "nodes"]}>
        <Given name="UAV">{place([x, 0, z])}</Given>
      </Parameters>
    </>
  );
}
