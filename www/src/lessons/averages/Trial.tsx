import type { JSX } from "preact";
import { solve, type MonteCarlo, type Plan } from "../../solver";
import {
  Controls,
  Dot,
  Flight,
  Given,
  Key,
  Legend,
  Line,
  nodeName,
  Notches,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Site,
  Stage,
  useChoice,
  usePlan,
  useSolved,
  type Axis,
} from "../kit";
import { EAST, MISSION, NORTH, REQUIRED } from "./scenarios";

const DRAWS = [3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000];
const NODES: Axis = { range: [-0.5, 3.5], ticks: [0, 1, 2, 3], format: nodeName };

function useTrial(method: string, draws: number): { plan?: Plan; trial?: MonteCarlo; stale: boolean } {
  const plan = usePlan(MISSION, method).value?.plan;
  const { value, stale } = useSolved(
    plan ? draws : null,
    async (signal) => plan && solve("monteCarlo", [MISSION, plan, draws, 1], { signal }),
  );
  return { plan, trial: value, stale };
}

/** What the confidence intervals allow us to say. */
function verdictOf({ rates, margins }: MonteCarlo): string {
  const excesses = rates.map((rate, node) => (rate - REQUIRED) / (margins[node] ?? Infinity));
  if (excesses.some((excess) => excess < -1)) return "falls short";
  return excesses.every((excess) => excess > 1) ? "meets it" : "unsure";
}

export function Trial(): JSX.Element {
  const notches = useChoice("flights", 10, DRAWS);
  const draws = notches.value;
  const sides = [
    { name: "Average channel", tone: "orange" as const, shift: -0.14, ...useTrial("expected-rate-average", draws) },
    { name: "Staircase", tone: "green" as const, shift: 0.14, ...useTrial("expected-rate", draws) },
  ];
  return (
    <>
      <Legend>
        {sides.map(({ name, tone }) => (
          <Key key={name} tone={tone}>
            {name}
          </Key>
        ))}
        <Key tone="red" shape="dashed">
          Required
        </Key>
      </Legend>
      <Panels stale={sides.some(({ stale }) => stale)}>
        <Stage label="Both paths from above" x={EAST} y={NORTH}>
          {sides.map(({ name, tone, plan }) => (
            <Flight key={name} plan={plan} tone={tone} />
          ))}
          <Site scenario={MISSION} />
        </Stage>
        <Stage
          label="Each node's mean rate, with its 95% confidence interval"
          x={NODES}
          y={{ range: [1.8, 2.8], label: `Mean rate (${RATE})` }}
          height={210}
        >
          <Rule y={REQUIRED} tone="red" />
          {sides.map(({ name, tone, shift, trial }) =>
            trial?.rates.map((rate, node) => (
              <g key={`${name} ${node}`}>
                <Line
                  points={[-1, 1].map((side) => [node + shift, rate + side * (trial.margins[node] ?? 0)])}
                  tone={tone}
                />
                <Dot at={[node + shift, rate]} tone={tone} />
              </g>
            )),
          )}
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Notches label="Flights drawn" {...notches} />
        </Controls>
        <Readouts>
          {sides.flatMap(({ name, tone, plan, trial }) => [
            <Readout
              key={name}
              label={`${name}: time`}
              value={plan?.report?.duration}
              unit="s"
              decimals={1}
              tone={tone}
            />,
            <Readout key={tone} label={`${name}: verdict`} value={trial && verdictOf(trial)} tone={tone} />,
          ])}
        </Readouts>
      </Side>
      <Parameters scenario={MISSION}>
        <Given name="Bars">95% confidence intervals</Given>
      </Parameters>
    </>
  );
}
