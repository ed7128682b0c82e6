import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  altitude,
  Dot,
  east,
  Handle,
  Label,
  Line,
  Nodes,
  Panels,
  RATE,
  rate,
  Readout,
  Readouts,
  Stage,
  useSums,
  type Xy,
} from "../kit";
import { ONE_NODE } from "./scenarios";

const EAST = east(-100, 400);

export function RateAndDistance(): JSX.Element {
  const [[x, z], setUav] = useState<Xy>([200, 100]);
  const sums = useSums("sweep", ONE_NODE, { uav: [x, 0, z], upwards: false, range: EAST.range });
  return (
    <>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={EAST} y={altitude(300)}>
          <Line
            points={[
              [0, 0],
              [x, z],
            ]}
            tone="purple"
            dashed
          />
          <Label at={[x / 2, z / 2]} tone="purple" symbol>
            d
          </Label>
          <Nodes scenario={ONE_NODE} side />
          <Handle label="UAV" drone at={[x, z]} x={EAST.range} y={[30, 290]} step={10} onMove={setUav} />
        </Stage>
        <Stage label="Rate against position, at this altitude" x={EAST} y={rate(7)} height={175}>
          <Line points={sums?.rates} tone="blue" />
          <Dot at={sums && [x, sums.rate]} tone="blue" size={6} />
        </Stage>
      </Panels>
      <Readouts>
        <Readout label="Distance" value={sums?.distance} unit="m" decimals={0} tone="purple" />
        <Readout label="SNR" value={sums?.snr_db} unit="dB" decimals={1} />
        <Readout label="Rate" value={sums?.rate} unit={RATE} tone="blue" />
      </Readouts>
    </>
  );
}
