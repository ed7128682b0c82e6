import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { solve, type Environment } from "../../solver";
import { Segmented, Slider } from "../../ui";
import {
  Controls,
  Dot,
  Key,
  Legend,
  Line,
  Panels,
  Readout,
  Readouts,
  Stage,
  useSolved,
  type Axis,
  type Xy,
} from "../kit";
import { ENVIRONMENTS } from "./scenarios";

const COUNTS = [1, 2, 5, 10, 20, 50, 100, 200, 500];
const ELEVATION: Axis = { range: [0, 90], ticks: [0, 15, 30, 45, 60, 75, 90], label: "Elevation, θ (degrees)" };

export function Odds(): JSX.Element {
  const [environment, setEnvironment] = useState<Environment>("urban");
  const [notch, setNotch] = useState(0);
  const cities = COUNTS[notch] ?? 1;
  const { value: curve, stale } = useSolved([environment, cities], (signal) =>
    solve("losCurve", [environment, cities, 1], { signal }),
  );
  const against = (chances: number[] = []): Xy[] =>
    chances.map((chance, index) => [curve?.elevations[index] ?? 0, chance]);
  const fit = curve?.fit.form === "generalized_logistic" ? curve.fit : undefined;
  return (
    <>
      <Legend>
        <Key tone="blue" shape="dot">
          Share of rays that were clear
        </Key>
        <Key tone="orange">Fitted curve</Key>
      </Legend>
      <Panels stale={stale}>
        <Stage
          label="The chance of line of sight against elevation"
          x={ELEVATION}
          y={{ range: [0, 1], label: "Chance of line of sight, P" }}
          height={210}
        >
          <Line points={against(curve?.fitted)} tone="orange" />
          {against(curve?.simulated).map((point) => (
            <Dot key={point[0]} at={point} tone="blue" />
          ))}
        </Stage>
      </Panels>
      <Controls>
        <Slider
          label="Cities drawn"
          min={0}
          max={COUNTS.length - 1}
          value={notch}
          onChange={setNotch}
          format={() => String(cities)}
        />
        <Segmented label="Kind of city" options={ENVIRONMENTS} value={environment} onChange={setEnvironment} />
      </Controls>
      <Readouts>
        <Readout label="Clear at 30°" value={curve?.simulated[curve.elevations.indexOf(30)]} tone="blue" />
        <Readout label="B₁" value={fit?.b1} tone="orange" />
        <Readout label="B₂" value={fit?.b2} unit="per degree" decimals={3} tone="orange" />
        <Readout label="B₃" value={fit?.b3} tone="orange" />
        <Readout label="RMS error" value={curve?.rms_error} decimals={3} />
      </Readouts>
    </>
  );
}
