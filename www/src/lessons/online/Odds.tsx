import type { JSX } from "preact";
import { solve } from "../../solver";
import { Segmented } from "../../ui";
import {
  Controls,
  Dot,
  Key,
  Legend,
  Line,
  Notches,
  Panels,
  Parameters,
  Readout,
  Readouts,
  Side,
  Stage,
  useChoice,
  useOption,
  useSolved,
  type Axis,
  type Xy,
} from "../kit";
import { ENVIRONMENTS } from "./scenarios";
import { Town } from "./Town";

const COUNTS = [1, 2, 5, 10, 20, 50, 100, 200, 500];
const ELEVATION: Axis = { range: [0, 90], ticks: [0, 15, 30, 45, 60, 75, 90], label: "Elevation, θ (degrees)" };

export function Odds(): JSX.Element {
  const [environment, cities] = [useOption("town", "urban", ENVIRONMENTS), useChoice("cities", 1, COUNTS)];
  const { value: curve, stale } = useSolved([environment.value, cities.value], (signal) =>
    solve("losCurve", [environment.value, cities.value, 1], { signal }),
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
          height={250}
        >
          <Line points={against(curve?.fitted)} tone="orange" />
          {against(curve?.simulated).map((point) => (
            <Dot key={point[0]} at={point} tone="blue" />
          ))}
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Notches label="Cities drawn" {...cities} />
          <Segmented label="Kind of city" {...environment} />
        </Controls>
        <Readouts>
          <Readout label="Clear at 30°" value={curve?.simulated[curve.elevations.indexOf(30)]} tone="blue" />
          <Readout label="RMS error" value={curve?.rms_error} decimals={3} />
          <Readout label="B₁" value={fit?.b1} decimals={3} tone="orange" />
          <Readout label="B₂, per degree" value={fit?.b2} decimals={4} tone="orange" />
          <Readout label="B₃" value={fit?.b3} decimals={3} tone="orange" />
        </Readouts>
      </Side>
      <Parameters>
        <Town environment={environment.value} />
      </Parameters>
    </>
  );
}
