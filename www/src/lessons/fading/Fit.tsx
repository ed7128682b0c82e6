import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Controls,
  Dot,
  Given,
  Key,
  Legend,
  Line,
  Parameters,
  plain,
  Readout,
  Readouts,
  Side,
  Stage,
  useNumber,
  useSums,
} from "../kit";
import { OutageSlider, useOutage } from "./OutageSlider";
import { OVER_ONE, withFading } from "./scenarios";

export function Fit(): JSX.Element {
  const [overhead, outage] = [useNumber("k", 30, [5, 40], 1), useOutage()];
  const scenario = withFading(OVER_ONE, { k_max_db: overhead.value, outage: outage.value });
  const sums = useSums("fit", scenario, {});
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
        height={250}
      >
        <Line points={sums?.fitted} tone="purple" />
        {sums?.exact.map((point, index) => index % 4 === 0 && <Dot key={index} at={point} tone="orange" size={3.5} />)}
      </Stage>
      <Side>
        <Controls>
          <Slider label="K overhead" unit="dB" {...overhead} />
          <OutageSlider {...outage} />
        </Controls>
        <Readouts>
          {["B₁", "B₂", "C₁"].map((name, index) => (
            <Readout key={name} label={name} value={sums?.coefficients[index]} decimals={3} tone="purple" />
          ))}
          <Readout label="RMS error" value={sums?.rms_error} decimals={4} />
        </Readouts>
      </Side>
      <Parameters scenario={scenario} uses={["chance"]}>
        <Given name="Fitted to">{plain(sums?.exact.length)} even values of sin θ, of which every fourth is drawn</Given>
      </Parameters>
    </>
  );
}
