import type { JSX } from "preact";
import { formatNumber, Slider } from "../../ui";
import {
  Controls,
  Dot,
  Flight,
  Legend,
  Line,
  NodeKeys,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Side,
  Site,
  Stage,
  useIndex,
  usePlan,
  type Axis,
  type Xy,
} from "../kit";
import { roundsOf } from "./rounds";
import { EAST, MISSION, NORTH } from "./scenarios";

export function Run(): JSX.Element {
  const rounds = roundsOf(usePlan(MISSION, "expected-rate").value?.steps ?? []);
  const slider = useIndex("round", 9, rounds.length);
  const round = rounds[slider.value];
  const axis: Axis = { range: [0, slider.max], label: "Round" };
  const chart = (part: "time" | "slack", tone: "green" | "red", y: Axis): JSX.Element => {
    const points = rounds.flatMap(({ [part]: value }, index): Xy[] => (value === undefined ? [] : [[index, value]]));
    return (
      <Stage label={`The ${part} after each round`} x={axis} y={y} height={95}>
        <Line points={points} tone={tone} />
        <Dot at={points.find(([index]) => index === slider.value)} tone={tone} size={6} />
      </Stage>
    );
  };
  return (
    <>
      <Legend>
        <NodeKeys scenario={MISSION} />
      </Legend>
      <Panels>
        <Stage label="The path in this round, from above" x={EAST} y={NORTH}>
          <Flight plan={round?.plan} />
          <Site scenario={MISSION} />
        </Stage>
        <div>
          {chart("time", "green", { range: [0, 60], label: "Time of the flight, T (s)" })}
          {chart("slack", "red", { range: [0, 1], label: `Slack, ρ (${RATE})` })}
        </div>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Round" {...slider} />
        </Controls>
        <Readouts>
          <Readout label="Time" value={round?.time} unit="s" decimals={1} tone="green" />
          <Readout label="Slack" value={round?.slack} unit={RATE} decimals={3} tone="red" />
          <Readout label="Penalty, μ" value={formatNumber(round?.penalty)} tone="orange" />
        </Readouts>
      </Side>
      <Parameters scenario={MISSION} />
    </>
  );
}
