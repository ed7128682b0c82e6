import type { JSX } from "preact";
import { Segmented, Slider } from "../../ui";
import {
  Controls,
  east,
  Flight,
  Key,
  Legend,
  north,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Side,
  Site,
  Stage,
  useNumber,
  useOption,
  usePlan,
} from "../kit";
import { detour } from "./scenarios";

const EAST = east(-190, 190);
const RULES = [
  { value: "no-fly-waypoints-only", label: "Waypoints only" },
  { value: "no-fly", label: "Expanded circle" },
];

export function Rules(): JSX.Element {
  const [rule, radius] = [useOption("rule", "no-fly-waypoints-only", RULES), useNumber("radius", 40, [30, 80], 10)];
  const scenario = detour(radius.value);
  const { value, stale } = usePlan(scenario, rule.value);
  const report = value?.plan.report;
  const depth = report && Math.max(0, ...report.violations.map(({ amount }) => amount));
  return (
    <>
      <Legend>
        <Key tone="blue" shape="dot">
          Waypoints
        </Key>
        <Key tone="red" shape="area">
          No-fly zone
        </Key>
        <Key tone="red">Flown inside it</Key>
      </Legend>
      <Panels stale={stale}>
        <Stage label="The path and its waypoints, from above" x={EAST} y={north(-95, 95)}>
          <Site scenario={value?.scenario ?? scenario} />
          <Flight plan={value?.plan} tone="blue" dots />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Radius of the zone" unit="m" {...radius} />
          <Segmented label="Rule" {...rule} />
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
      </Side>
      <Parameters scenario={scenario} />
    </>
  );
}
