import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Area, Bars, Controls, Line, Panels, RATE, Stage, useSums } from "../kit";
import { withFading } from "./scenarios";

export function Staircase(): JSX.Element {
  const [steps, setSteps] = useState(5);
  const [k, setK] = useState(0);
  const sums = useSums("staircase", withFading(k, 10), { distance: 100, height: 30, steps });
  return (
    <>
      <Panels>
        <Stage
          label="The staircase under the rate's quantiles"
          x={{ range: [0, 1], label: "Chance of doing worse" }}
          y={{ range: [0, 13], label: `Rate of a clear link (${RATE})` }}
          height={220}
        >
          <Area points={sums?.stairs} tone="green" width={1.25} opacity={0.22} />
          <Line points={sums?.quantiles} tone="blue" />
        </Stage>
        <Bars
          title={`Clear and blocked together (${RATE})`}
          most={3.5}
          decimals={3}
          bars={[
            { label: "Staircase", value: sums?.bound, tone: "green" },
            { label: "Expected rate", value: sums?.expected, tone: "blue" },
            { label: "Average channel", value: sums?.average, tone: "orange" },
          ]}
        />
      </Panels>
      <Controls>
        <Slider label="Steps, U" min={1} max={100} value={steps} onChange={setSteps} />
        <Slider label="K-factor of a clear link" min={0} max={20} unit="dB" value={k} onChange={setK} />
      </Controls>
    </>
  );
}
