import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Segmented, Slider } from "../../ui";
import { Controls, east, Flight, north, Panels, RATE, Readout, Readouts, Site, Stage, usePlan } from "../kit";
import { detour } from "./scenarios";

const EAST = east(-190, 190);
const RULES = [
  { value: "no-fly-waypoints-only", label: "Waypoints only" },
  { value: "no-fly", label: "Expanded circle" },
];

export function Rules(): JSX.Element {
  const [method, setMethod] = useState("no-fly-waypoints-only");
  const [radius, setRadius] = useState(40);
  const { value, stale } = usePlan(detour(radius), method);
  const report = value?.plan.report;
  const depth = report && Math.max(0, ...report.violations.map(({ amount }) => amount));
  return (
    <>
      <Panels stale={stale}>
        <Stage label="The path and its waypoints, from above" x={EAST} y={north(-95, 95)}>
          <Site scenario={value?.scenario ?? detour(radius)} />
          <Flight plan={value?.plan} tone="blue" dots />
        </Stage>
      </Panels>
      <Controls>
        <Slider label="Radius of the zone" min={30} max={80} step={10} unit="m" value={radius} onChange={setRadius} />
        <Segmented label="Rule" options={RULES} value={method} onChange={setMethod} />
      </Controls>
      <Readouts>
        <Readout label="Least rate" value={report?.min_rate} unit={RATE} decimals={3} tone="blue" />
        <Readout label="Deepest cut" value={depth} unit="m" decimals={1} tone={depth ? "red" : "green"} />
        <Readout
          label="The checker"
          value={report && (depth ? "rejects it" : "accepts it")}
          tone={depth ? "red" : "green"}
        />
      </Readouts>
    </>
  );
}
