import type { JSX } from "preact";
import type { Plan, Scenario } from "../../solver";
import { usePlan, useQuick, type Planned } from "./calls";
import { Line, type Stroke } from "./marks";
import { Bars, Key, Legend, Panels, RATE } from "./parts";
import type { Axis } from "./scale";
import { altitude, Flight, rate, Site } from "./site";
import { Stage } from "./Stage";

export interface DuelProps {
  scenario: Scenario;
  /** The baseline and the paper's method, each as its ID and its name in the figure. */
  naive: [string, string];
  aware: [string, string];
  x: Axis;
  y: Axis;
  /** The second view: from the side up to this altitude, or the rate against time up to this rate. */
  detail: { ceiling: number } | { topRate: number };
}

const durationOf = (plan?: Plan): number => plan?.report?.duration ?? 1;

function RateLine({ planned, ...stroke }: Stroke & { planned?: Planned }): JSX.Element {
  const trace = useQuick("trace", planned ? [planned.scenario, planned.plan] : null);
  return <Line points={trace?.time.map((time, index) => [time, trace.rate[index] ?? 0])} {...stroke} />;
}

/** Two methods on one scenario: their paths, and what each promises beside what the checker finds. */
export function Duel({ scenario, naive, aware, x, y, detail }: DuelProps): JSX.Element {
  const [first, second] = [usePlan(scenario, naive[0]), usePlan(scenario, aware[0])];
  const sides = [
    { name: naive[1], tone: "orange" as const, plan: first.value?.plan },
    { name: aware[1], tone: "blue" as const, plan: second.value?.plan },
  ];
  const bars = sides.flatMap(({ name, tone, plan }) => [
    { label: `${name}, promised`, value: plan?.estimate, tone, hollow: true },
    { label: `${name}, delivered`, value: plan?.report?.min_rate, tone },
  ]);
  const paths = (side: boolean): JSX.Element => (
    <>
      <Site scenario={scenario} side={side} />
      {sides.map(({ tone, plan }) => (
        <Flight key={tone} plan={plan} side={side} tone={tone} broad={tone === "orange"} />
      ))}
    </>
  );
  const stale = first.stale || second.stale;
  return (
    <>
      <Legend>
        {sides.map(({ name, tone }) => (
          <Key key={tone} tone={tone}>
            {name}
          </Key>
        ))}
      </Legend>
      <Panels stale={stale}>
        <Stage label="Both paths from above" x={x} y={y}>
          {paths(false)}
        </Stage>
        {"ceiling" in detail ? (
          <Stage label="Both paths from the south" x={x} y={altitude(detail.ceiling)} height={170}>
            {paths(true)}
          </Stage>
        ) : (
          <Stage
            label="The rate of whichever node is talking"
            x={{ range: [0, durationOf(first.value?.plan)], label: "Time (s)" }}
            y={rate(detail.topRate)}
            height={230}
          >
            <RateLine planned={first.value} tone="orange" width={4} opacity={0.6} />
            <RateLine planned={second.value} tone="blue" />
          </Stage>
        )}
      </Panels>
      <Panels stale={stale}>
        <Bars
          title={`Least rate (${RATE})`}
          bars={bars}
          most={Math.max(1e-9, ...bars.map(({ value }) => value ?? 0))}
          decimals={3}
        />
      </Panels>
    </>
  );
}
