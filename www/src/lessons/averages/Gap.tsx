import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import {
  Area,
  Controls,
  Dot,
  Handle,
  Key,
  Legend,
  Line,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Stage,
  useSums,
} from "../kit";
import { withFading } from "./scenarios";

const [HEIGHT, FURTHEST] = [30, 200];

export function Gap(): JSX.Element {
  const [distance, setDistance] = useState(50);
  const [shadowing, setShadowing] = useState(10);
  const sums = useSums("expectation", withFading(15, shadowing), { distance, height: HEIGHT, furthest: FURTHEST });
  return (
    <>
      <Legend>
        <Key tone="orange">Average channel</Key>
        <Key tone="blue">Expected rate</Key>
      </Legend>
      <Stage
        label="The two rates against distance"
        x={{ range: [20, FURTHEST], label: "Distance from the node (m)" }}
        y={rate(14)}
        height={220}
      >
        <Area points={sums && [...sums.averages, ...sums.expectations.toReversed()]} tone="red" />
        <Line points={sums?.averages} tone="orange" />
        <Line points={sums?.expectations} tone="blue" />
        <Rule x={distance} />
        <Dot at={sums && [distance, sums.average]} tone="orange" />
        <Dot at={sums && [distance, sums.expected]} tone="blue" />
        <Handle
          label="UAV"
          drone
          at={[distance, 12.5]}
          x={[HEIGHT, FURTHEST]}
          step={10}
          onMove={([to]) => setDistance(to)}
        />
      </Stage>
      <Controls>
        <Slider label="Shadowing when blocked" min={0} max={14} unit="dB" value={shadowing} onChange={setShadowing} />
      </Controls>
      <Readouts>
        <Readout label="Chance of a clear ray" value={sums && 100 * sums.clear} unit="%" decimals={0} />
        <Readout label="Average channel" value={sums?.average} unit={RATE} tone="orange" />
        <Readout label="Expected rate" value={sums?.expected} unit={RATE} tone="blue" />
        <Readout
          label="Overstated by"
          value={sums && 100 * (sums.average / sums.expected - 1)}
          unit="%"
          decimals={0}
          tone="red"
        />
      </Readouts>
    </>
  );
}
