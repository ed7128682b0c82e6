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
  nodeName,
  Panels,
  Parameters,
  plain,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useNumber,
  useSums,
  type Axis,
} from "../kit";
import { FIVE_SLOTS } from "./scenarios";

const SHARE: Axis = { range: [0, 1], label: "N1’s share of the split slot, s" };

export function Whole(): JSX.Element {
  const penalty = useNumber("penalty", 0.8, [0, 2.5], 0.1);
  const sums = useSums("whole", FIVE_SLOTS, { penalty: penalty.value });
  const [before, after] = [sums?.before, sums?.after];
  return (
    <>
      <Legend>
        <Key tone="ink">s(1 − s)</Key>
        <Key tone="red">Its tangent: the slack</Key>
        <Key tone="blue">Lesser rate</Key>
        <Key tone="orange">Less the penalty</Key>
        <Key tone="green" shape="dot">
          The step’s answer
        </Key>
      </Legend>
      <Panels>
        <Stage label="The slack against the share" x={SHARE} y={{ range: [0, 0.5], label: "Slack, φ" }} height={220}>
          <Line points={sums?.impurity} />
          <Line points={sums?.tangent} tone="red" />
          <Rule x={before?.[0]} />
          <Dot at={after && [after[0], after[1]]} tone="green" size={6} />
        </Stage>
        <Stage
          label="The objective against the share"
          x={SHARE}
          y={{ range: [1.5, 4], label: `Rate (${RATE})` }}
          height={220}
        >
          <Line points={sums?.least} tone="blue" />
          <Line points={sums?.objective} tone="orange" />
          <Rule x={before?.[0]} />
          <Dot at={sums && [sums.after[0], sums.reached]} tone="green" size={6} />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Penalty, μ" format={(value) => fixed(value, 1)} {...penalty} />
        </Controls>
        <Readouts>
          <Readout label="Share before, s₀" value={before?.[0]} decimals={3} />
          <Readout label="Share after" value={after?.[0]} decimals={3} tone="green" />
          <Readout label="Rate before" value={before?.[2]} unit={RATE} decimals={3} tone="blue" />
          <Readout label="Rate after" value={after?.[2]} unit={RATE} decimals={3} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={FIVE_SLOTS} uses={["link", "nodes", "ends", "slots"]}>
        {sums?.rates.map((rates, node) => (
          <Given key={node} name={`${nodeName(node)}’s rate at each slot’s end`}>
            {rates.map((value) => fixed(value)).join(", ")}
          </Given>
        ))}
        <Given name="Split slot">{plain(sums && sums.slot + 1)}</Given>
      </Parameters>
    </>
  );
}
