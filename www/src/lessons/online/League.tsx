import type { JSX } from "preact";
import { solve } from "../../solver";
import {
  Box,
  Controls,
  fixed,
  Key,
  Legend,
  Line,
  Notches,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useChoice,
  usePlan,
  useSolved,
  type Axis,
} from "../kit";
import { MISSION, POLICY_NAMES, TOWN } from "./scenarios";
import { Town } from "./Town";

const COUNTS = [2, 5, 10, 20, 50, 100];

export function League(): JSX.Element {
  const cities = useChoice("cities", 20, COUNTS);
  const plan = usePlan(MISSION, "hybrid").value?.plan;
  const { value: scores, stale } = useSolved(
    plan ? cities.value : null,
    async (signal) => plan && solve("comparePolicies", [MISSION, plan, TOWN, cities.value, 1], { signal }),
  );
  const offline = plan?.report?.min_rate;
  const names = Object.values(POLICY_NAMES);
  const policies: Axis = {
    range: [-0.6, names.length - 0.4],
    ticks: [...names.keys()],
    format: (index) => names[index] ?? "",
  };
  return (
    <>
      <Legend>
        <Key tone="blue" shape="area">
          Mean over the cities
        </Key>
        <Key tone="ink">± its standard error</Key>
        <Key tone="orange" shape="dashed">
          The offline figure for the same flight
        </Key>
      </Legend>
      <Panels stale={stale}>
        <Stage
          label="Each policy's mean least rate"
          x={policies}
          y={{ range: [0, 1.3], label: `Least rate (${RATE})` }}
          height={230}
        >
          {scores?.map(({ min_rate: mean, standard_error: error }, index) => (
            <g key={index}>
              <Box
                corners={[
                  [index - 0.3, 0],
                  [index + 0.3, mean],
                ]}
                tone="blue"
                opacity={0.35}
              />
              <Line points={[mean - error, mean + error].map((end) => [index, end])} />
            </g>
          ))}
          <Rule y={offline} tone="orange" width={2} />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Notches label="Cities flown" {...cities} />
        </Controls>
        <Readouts>
          {names.map((name, index) => (
            <Readout
              key={name}
              label={name}
              value={scores?.[index]?.min_rate}
              unit={`± ${fixed(scores?.[index]?.standard_error, 3)}`}
              decimals={3}
              tone="blue"
            />
          ))}
          <Readout label="Offline figure" value={offline} unit={RATE} decimals={3} tone="orange" />
        </Readouts>
      </Side>
      <Parameters scenario={MISSION}>
        <Town environment={TOWN} />
      </Parameters>
    </>
  );
}
