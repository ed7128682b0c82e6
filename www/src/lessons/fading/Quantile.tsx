import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Controls,
  Dot,
  fixed,
  Given,
  Key,
  Label,
  Legend,
  Line,
  Parameters,
  percent,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useNumber,
  useSums,
  type Axis,
} from "../kit";
import { OutageSlider, useOutage } from "./OutageSlider";
import { OVER_ONE, withFading } from "./scenarios";

const GAIN: Axis = { range: [-32, 8], label: "Fading gain (dB)" };
const CHANCE: Axis = {
  range: [5e-4, 1],
  log: true,
  ticks: [0.001, 0.01, 0.1, 1],
  format: percent,
  label: "Chance of a lower gain",
};

export function Quantile(): JSX.Element {
  const [elevation, outage] = [useNumber("elevation", 20, [0, 90], 1), useOutage()];
  const scenario = withFading(OVER_ONE, { outage: outage.value });
  const sums = useSums("outage", scenario, { elevation: elevation.value, range: GAIN.range });
  return (
    <>
      <Legend>
        <Key tone="blue">Distribution of the gain</Key>
        <Key tone="red" shape="dashed">
          Outage allowed, ε
        </Key>
        <Key tone="orange" shape="dashed">
          Effective power, f
        </Key>
      </Legend>
      <Stage label="The distribution of the fading gain" x={GAIN} y={CHANCE} height={250}>
        <Rule y={outage.value} tone="red" />
        <Label at={[GAIN.range[1], outage.value]} tone="red" side="left" symbol>
          <tspan dy={-9}>ε</tspan>
        </Label>
        <Line points={sums?.distribution.filter(([, chance]) => chance > 1e-30)} tone="blue" />
        <Rule x={sums?.power_db} tone="orange" />
        <Label at={sums && [sums.power_db, 0.5]} tone="orange" side="left" symbol>
          f
        </Label>
        <Dot at={sums && [sums.power_db, outage.value]} tone="orange" size={6} />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Elevation, θ" unit="°" {...elevation} />
          <OutageSlider {...outage} />
        </Controls>
        <Readouts>
          <Readout label="Effective power" value={sums?.power} decimals={4} tone="orange" />
          <Readout label="In decibels" value={sums?.power_db} unit="dB" decimals={1} tone="orange" />
          <Readout label="Lost of 20,000 drawn" value={sums && 100 * sums.lost} unit="%" tone="red" />
        </Readouts>
      </Side>
      <Parameters scenario={scenario} uses={["chance"]}>
        <Given name="K at this elevation">{fixed(sums?.k_db)} dB</Given>
      </Parameters>
    </>
  );
}
