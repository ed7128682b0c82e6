import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Controls,
  Dot,
  fixed,
  Given,
  Key,
  Legend,
  Line,
  Panels,
  Parameters,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useNumber,
  useSums,
  type Axis,
} from "../kit";
import { ONE_NODE, ONE_NODE_NEEDS } from "./scenarios";

const TIME: Axis = { range: [15, 45], label: "Time of the flight, T (s)" };

export function Slack(): JSX.Element {
  const penalty = useNumber("penalty", 2, [0, 7], 0.1);
  const sums = useSums("slack", ONE_NODE, { penalty: penalty.value, longest: TIME.range[1] });
  return (
    <>
      <Legend>
        <Key tone="blue">Mean rate</Key>
        <Key tone="red">Slack, ρ</Key>
        <Key tone="orange">Cost</Key>
        <Key tone="green" shape="dot">
          Cheapest flight
        </Key>
        <Key tone="grey" shape="dashed">
          Requirement met
        </Key>
      </Legend>
      <Panels>
        <Stage label="The mean rate against the time" x={TIME} y={rate(13)} height={220}>
          <Rule y={ONE_NODE_NEEDS} />
          <Line points={sums?.rates} tone="blue" />
          <Line
            points={sums && [sums.rate, sums.rate + sums.slack].map((value) => [sums.best[0], value])}
            tone="red"
            width={4}
          />
          <Dot at={sums && [sums.best[0], sums.rate]} tone="green" size={6} />
        </Stage>
        <Stage
          label="The cost against the time"
          x={TIME}
          y={{ range: [10, 60], label: "Cost, T + μρ (s)" }}
          height={220}
        >
          <Rule x={sums?.needed} />
          <Line points={sums?.costs} tone="orange" />
          <Dot at={sums?.best} tone="green" size={6} />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Penalty, μ" format={(value) => `${fixed(value, 1)} s per ${RATE}`} {...penalty} />
        </Controls>
        <Readouts>
          <Readout label="Time" value={sums?.best[0]} unit="s" decimals={1} tone="green" />
          <Readout label="Slack" value={sums?.slack} unit={RATE} tone="red" />
          <Readout label="Cost" value={sums?.best[1]} unit="s" decimals={1} tone="orange" />
          <Readout label="Time needed" value={sums?.needed} unit="s" decimals={1} />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_NODE} uses={["link", "nodes", "ends", "speed", "goal"]}>
        <Given name="Without stopping">{`T₀ = ${fixed(sums?.travel)} s, D₀ = ${fixed(sums?.passing)} bit/Hz`}</Given>
        <Given name="Hovering">{`r = ${fixed(sums?.overhead, 3)} ${RATE}`}</Given>
      </Parameters>
    </>
  );
}
