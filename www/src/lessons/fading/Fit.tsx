import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Dot, Key, Legend, Line, Readout, Readouts, Stage, useSums } from "../kit";
import { OutageSlider } from "./OutageSlider";
import { OVER_ONE, withFading } from "./scenarios";

export function Fit(): JSX.Element {
  const [overhead, setOverhead] = useState(30);
  const [outage, setOutage] = useState(0.01);
  const sums = useSums("fit", withFading(OVER_ONE, { k_max_db: overhead, outage }), {});
  return (
    <>
      <Legend>
        <Key tone="orange" shape="dot">
          Exact
        </Key>
        <Key tone="purple">Logistic fit</Key>
      </Legend>
      <Stage
        label="Effective power against the sine of the elevation"
        x={{ range: [0, 1], label: "sin θ" }}
        y={{ range: [0, 1], label: "Effective power, f" }}
        height={210}
      >
        <Line points={sums?.fitted} tone="purple" />
        {sums?.exact.map((point, index) => index % 4 === 0 && <Dot key={index} at={point} tone="orange" size={3.5} />)}
      </Stage>
      <Controls>
        <Slider label="K overhead" min={5} max={40} unit="dB" value={overhead} onChange={setOverhead} />
        <OutageSlider value={outage} onChange={setOutage} />
      </Controls>
      <Readouts>
        {["B₁", "B₂", "C₁"].map((name, index) => (
          <Readout key={name} label={name} value={sums?.coefficients[index]} decimals={3} tone="purple" />
        ))}
        <Readout label="RMS error" value={sums?.rms_error} decimals={4} />
      </Readouts>
    </>
  );
}
