import { Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Policy } from "../../solver";
import { positionAt } from "../../state/flightpath";
import { Button, Segmented } from "../../ui";
import {
  Bars,
  Buildings,
  Controls,
  Drone,
  Flight,
  fromAbove,
  Given,
  Handle,
  Key,
  Legend,
  NodeKeys,
  nodeName,
  Nodes,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useOption,
  useQuick,
  useSums,
  type Xy,
} from "../kit";
import { Lane } from "./Lane";
import { Rays } from "./Rays";
import { DURATION, EAST, MISSION, NORTH, POLICY_NAMES, RACE_CITY, TOWN } from "./scenarios";
import { AnotherCity, Town, useCity } from "./Town";
import { useCityFlight } from "./useCityFlight";

const POLICIES = Object.entries(POLICY_NAMES).map(([value, label]) => ({ value: value as Policy, label }));

/** Reads a rising curve of samples at `time`. */
function valueAt(samples: Xy[] = [], time: number): number | undefined {
  const next = samples.findIndex(([when]) => when > time);
  const [from, to] = [samples[next - 1], samples[next]];
  return from && to ? from[1] + ((to[1] - from[1]) * (time - from[0])) / (to[0] - from[0]) : samples.at(-1)?.[1];
}

/** A clock that runs in real time while `playing`, and stops at the end of the flight. */
function useClock(): { time: number; playing: boolean; set: (time: number, playing: boolean) => void } {
  const [{ time, playing }, setClock] = useState({ time: DURATION, playing: false });
  useEffect(() => {
    if (!playing) return;
    const began = performance.now();
    let frame = requestAnimationFrame(function tick() {
      const now = time + (performance.now() - began) / 1000;
      setClock({ time: Math.min(now, DURATION), playing: now < DURATION });
      frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing]);
  return { time, playing, set: (to, running) => setClock({ time: to, playing: running }) };
}

export function Race(): JSX.Element {
  const [seed, policy] = [useCity(RACE_CITY), useOption("policy", "none", POLICIES)];
  const { time, playing, set } = useClock();
  const { value: race, stale } = useCityFlight(seed.value);
  const plan = race?.flights.find((flight) => flight.policy === policy.value)?.plan;
  const uav = plan && positionAt(plan, time);
  const sight = useSums("sight", race?.city, { uav: uav ?? [0, 0, 0] });
  const trace = useQuick("trace", race && plan ? [race.city, plan] : null);
  return (
    <>
      <Legend>
        <NodeKeys scenario={MISSION} />
        <Key tone="red">Blocked, or listening in vain</Key>
      </Legend>
      <Panels stale={stale}>
        <Stage label="The flight through the city, from above" x={EAST} y={NORTH}>
          <Buildings scenario={race?.city} />
          <Flight plan={plan} />
          {uav && <Rays scenario={MISSION} sight={sight} uav={fromAbove(uav)} />}
          <Nodes scenario={MISSION} />
          <Drone at={uav && fromAbove(uav)} />
        </Stage>
        <Stage
          label="Who talks when, under each policy"
          x={{ range: [0, DURATION], label: "Time (s)" }}
          y={{ range: [0, 4], ticks: [] }}
          height={220}
        >
          {race?.flights.map((flight, index) => (
            <Lane key={flight.policy} flight={flight} floor={3 - index} />
          ))}
          <Rule x={time} tone="ink" />
          <Handle label="Time" at={[time, 4.15]} x={[0, DURATION]} step={0.2} onMove={([to]) => set(to, false)} />
        </Stage>
      </Panels>
      <Panels stale={stale}>
        <Bars
          title={`Data so far under ${POLICY_NAMES[policy.value]} (bit/Hz)`}
          most={45}
          decimals={1}
          bars={MISSION.nodes.map((_, node) => ({
            label: nodeName(node),
            value: valueAt(trace?.collected[node], time),
            tone: node,
          }))}
        />
      </Panels>
      <Side>
        <Controls>
          <Segmented label="Policy to follow" {...policy} />
          <Button
            variant="primary"
            icon={playing ? Pause : Play}
            onClick={() => set(time < DURATION ? time : 0, !playing)}
          >
            {playing ? "Pause" : "Play"}
          </Button>
          <AnotherCity {...seed} />
        </Controls>
        <span class="muted">Least rates over the whole flight:</span>
        <Readouts>
          {POLICIES.map(({ value, label }, index) => (
            <Readout
              key={value}
              label={label}
              value={race?.flights[index]?.plan.report?.min_rate}
              unit={RATE}
              decimals={3}
            />
          ))}
        </Readouts>
      </Side>
      <Parameters scenario={MISSION} uses={["link", "chance", "nodes", "speed", "goal"]}>
        <Town environment={TOWN} />
        <Given name="City number">{seed.value}</Given>
      </Parameters>
    </>
  );
}
