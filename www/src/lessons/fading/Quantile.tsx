import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Dot, Label, Line, Readout, Readouts, Rule, Stage, useSums, type Axis } from "../kit";
import { OutageSlider, percent } from "./OutageSlider";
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
  const [elevation, setElevation] = useState(20);
  const [outage, setOutage] = useState(0.01);
  const sums = useSums("outage", withFading(OVER_ONE, { outage }), { elevation, range: GAIN.range });
  return (
    <>
      <Stage label="The distribution of the fading gain" x={GAIN} y={CHANCE} height={210}>
        <Rule y={outage} tone="red" />
        <Label at={[GAIN.range[1], outage]} tone="red" side="left" symbol>
          <tspan dy={-9}>ε</tspan>
        </Label>
        <Line points={sums?.distribution.filter(([, chance]) => chance > 1e-30)} tone="blue" />
        <Rule x={sums?.power_db} tone="orange" />
        <Label at={sums && [sums.power_db, 0.5]} tone="orange" side="left" symbol>
          f
        </Label>
        <Dot at={sums && [sums.power_db, outage]} tone="orange" size={6} />
      </Stage>
      <Controls>
        <Slider label="Elevation, θ" min={0} max={90} unit="°" value={elevation} onChange={setElevation} />
        <OutageSlider value={outage} onChange={setOutage} />
      </Controls>
      <Readouts>
        <Readout label="Effective power" value={sums?.power} decimals={4} tone="orange" />
        <Readout label="In decibels" value={sums?.power_db} unit="dB" decimals={1} tone="orange" />
        <Readout label="Lost of 20,000 drawn" value={sums && 100 * sums.lost} unit="%" tone="red" />
      </Readouts>
    </>
  );
}
