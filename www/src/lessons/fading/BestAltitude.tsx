import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  altitude,
  Dot,
  east,
  Handle,
  Key,
  Legend,
  Line,
  Nodes,
  Panels,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Stage,
  useSums,
  type Axis,
  type Xy,
} from "../kit";
import { OVER_ONE } from "./scenarios";

const ALTITUDE: Axis = { range: [100, 700], label: "Altitude (m)" };

export function BestAltitude(): JSX.Element {
  const [[x, z], setUav] = useState<Xy>([400, 100]);
  const sums = useSums("sweep", OVER_ONE, { uav: [x, 0, z], upwards: true, range: ALTITUDE.range });
  return (
    <>
      <Legend>
        <Key tone="orange">Ignoring fading</Key>
        <Key tone="blue">With 1% outage</Key>
        <Key tone="green" shape="dot">
          Best altitude
        </Key>
      </Legend>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={east(-80, 800)} y={altitude(720)}>
          <Rule y={ALTITUDE.range[0]} />
          <Line
            points={[
              [0, 0],
              [x, z],
            ]}
            tone="purple"
            dashed
          />
          <Dot at={sums && [x, sums.best[0]]} tone="green" size={6} />
          <Nodes scenario={OVER_ONE} side />
          <Handle label="UAV" drone at={[x, z]} x={[0, 700]} y={ALTITUDE.range} step={20} onMove={setUav} />
        </Stage>
        <Stage label="Rate against altitude, at this distance along the ground" x={ALTITUDE} y={rate(7)} height={220}>
          <Line points={sums?.clear_rates} tone="orange" />
          <Line points={sums?.rates} tone="blue" />
          <Rule x={z} />
          <Dot at={sums?.best} tone="green" size={6} />
          <Dot at={sums && [z, sums.clear_rate]} tone="orange" />
          <Dot at={sums && [z, sums.rate]} tone="blue" />
        </Stage>
      </Panels>
      <Readouts>
        <Readout label="Ignoring fading" value={sums?.clear_rate} unit={RATE} tone="orange" />
        <Readout label="With 1% outage" value={sums?.rate} unit={RATE} tone="blue" />
        <Readout label="Best altitude" value={sums?.best[0]} unit="m" decimals={0} tone="green" />
        <Readout label="Rate there" value={sums?.best[1]} unit={RATE} tone="green" />
      </Readouts>
    </>
  );
}
