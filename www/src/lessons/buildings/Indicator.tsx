import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber, Slider } from "../../ui";
import {
  Controls,
  Dot,
  east,
  Handle,
  Key,
  Legend,
  Line,
  Panels,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Stage,
  useSums,
} from "../kit";
import { ONE_BLOCK } from "./scenarios";

const EAST = east(0, 140);
const HEIGHT = 50;
/** `null` is the step itself. */
const SHARPNESSES = [1, 2, 4, 10, 100, 1000, 10_000, 100_000, null];

export function Indicator(): JSX.Element {
  const [x, setX] = useState(100);
  const [notch, setNotch] = useState(0);
  const sharpness = SHARPNESSES[notch] ?? null;
  const sums = useSums("indicator", ONE_BLOCK, { uav: [x, 0, HEIGHT], range: EAST.range, sharpness });
  return (
    <>
      <Legend>
        <Key tone="orange">What the solver believes</Key>
        <Key tone="blue">The truth</Key>
      </Legend>
      <Panels>
        <Stage
          label="The indicator's shape"
          x={{ range: [0, 1], label: "The worst sample’s β" }}
          y={{ range: [0, 1], label: "Indicator, c" }}
          height={175}
        >
          <Line points={sums?.shape} tone="purple" width={3} />
        </Stage>
        <Stage label="Rate along a flight into the shadow" x={EAST} y={rate(28)} height={175}>
          <Line points={sums?.rates} tone="blue" width={3.5} />
          <Line points={sums?.claims} tone="orange" />
          <Rule x={x} />
          <Dot at={sums && [x, sums.rate]} tone="blue" />
          <Dot at={sums && [x, sums.claim]} tone="orange" />
          <Handle label="UAV" drone at={[x, 25.5]} x={EAST.range} step={5} onMove={([to]) => setX(to)} />
        </Stage>
      </Panels>
      <Controls>
        <Slider
          label="Sharpness, a"
          min={0}
          max={SHARPNESSES.length - 1}
          value={notch}
          onChange={setNotch}
          format={() => sharpness?.toLocaleString("en") ?? "∞"}
        />
      </Controls>
      <Readouts>
        <Readout label="Indicator" value={sums && formatNumber(sums.indicator, 2)} tone="purple" />
        <Readout label="Believed rate" value={sums?.claim} unit={RATE} decimals={1} tone="orange" />
        <Readout label="True rate" value={sums?.rate} unit={RATE} decimals={1} tone="blue" />
      </Readouts>
    </>
  );
}
