import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Checkbox, Segmented } from "../../ui";
import {
  Bars,
  Controls,
  east,
  fixed,
  Flight,
  Handle,
  Line,
  nodeName,
  north,
  Panels,
  RATE,
  Readout,
  Readouts,
  Rule,
  Site,
  Stage,
  Strip,
  useSums,
  type Axis,
  type Xy,
} from "../kit";
import { THREE_NODES } from "./scenarios";

const TIME: Axis = { range: [0, 60], label: "Time (s)" };
const CHOICES = [
  { value: "by_hand", label: "Your schedule" },
  { value: "best", label: "Linear programme" },
] as const;

export function Schedule(): JSX.Element {
  const [[first, second], setHandovers] = useState<Xy>([20, 40]);
  const [choice, setChoice] = useState<"by_hand" | "best">("by_hand");
  const [priced, setPriced] = useState(false);
  const sums = useSums("schedule", THREE_NODES, { handovers: [first, second] });
  const plan = sums?.[choice];
  const top = priced ? 1.2 : 3.6;
  return (
    <>
      <Stage
        label="Each node's rate along the flight, and who talks when"
        x={TIME}
        y={{
          range: [-top / 6, top],
          label: priced ? "Price × rate" : `Rate (${RATE})`,
          ticks: priced ? [0, 0.5, 1] : [0, 1, 2, 3],
        }}
        height={180}
      >
        <Strip plan={plan} band={[-top / 6, -top / 60]} />
        {(priced ? sums?.priced : sums?.rates)?.map((curve, node) => (
          <Line key={node} points={curve} tone={node} />
        ))}
        {plan?.transmissions.slice(1).map(({ start }, index) => (
          <Rule key={index} x={start} />
        ))}
        {choice === "by_hand" && (
          <>
            <Handle
              label="Handover to N2"
              at={[first, -top / 11]}
              x={[0, second]}
              step={1}
              onMove={([to]) => setHandovers([to, second])}
            />
            <Handle
              label="Handover to N3"
              at={[second, -top / 11]}
              x={[first, 60]}
              step={1}
              onMove={([to]) => setHandovers([first, to])}
            />
          </>
        )}
      </Stage>
      <Controls>
        <Segmented label="Schedule" options={CHOICES} value={choice} onChange={setChoice} />
        <Checkbox label="Multiply by the prices" checked={priced} onChange={setPriced} />
      </Controls>
      <Panels>
        <Stage label="The flight from above" x={east(-30, 630)} y={north(0, 370)}>
          <Site scenario={THREE_NODES} />
          <Flight plan={plan} />
        </Stage>
        <Bars
          title={`Average rate (${RATE})`}
          most={1.5}
          decimals={3}
          bars={THREE_NODES.nodes.map((_, node) => ({
            label: priced ? `${nodeName(node)}, price ${fixed(sums?.prices[node])}` : nodeName(node),
            value: plan?.report?.rates[node],
            tone: node,
          }))}
        />
      </Panels>
      <Readouts>
        <Readout label="Your least rate" value={sums?.by_hand.report?.min_rate} unit={RATE} decimals={3} />
        <Readout label="The programme’s" value={sums?.best.report?.min_rate} unit={RATE} decimals={3} tone="green" />
      </Readouts>
    </>
  );
}
