import type { JSX } from "preact";
import { Checkbox, Segmented } from "../../ui";
import {
  Bars,
  Controls,
  east,
  fixed,
  Flight,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  NodeKeys,
  nodeName,
  north,
  Panels,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Site,
  Stage,
  Strip,
  useChoice,
  useOption,
  usePoint,
  useSums,
  type Axis,
} from "../kit";
import { THREE_NODES } from "./scenarios";

const TIME: Axis = { range: [0, 60], label: "Time (s)" };
const CHOICES = [
  { value: "by_hand", label: "Your schedule" },
  { value: "best", label: "Linear programme" },
] as const;

export function Schedule(): JSX.Element {
  const { at: handovers, onMove: setHandovers } = usePoint("handovers", [20, 40], TIME.range, TIME.range);
  const [first, second] = [Math.min(...handovers), Math.max(...handovers)];
  const choice = useOption("schedule", "by_hand", CHOICES);
  const { value: priced, onChange: setPriced } = useChoice("priced", false, [false, true]);
  const sums = useSums("schedule", THREE_NODES, { handovers: [first, second] });
  const plan = sums?.[choice.value];
  const top = priced ? 1.2 : 3.6;
  return (
    <>
      <Legend>
        <NodeKeys scenario={THREE_NODES} />
        <Key tone="grey" shape="dashed">
          Handover
        </Key>
      </Legend>
      <Panels>
        <Stage label="The flight from above" x={east(-30, 630)} y={north(0, 370)}>
          <Site scenario={THREE_NODES} />
          <Flight plan={plan} />
        </Stage>
        <Stage
          label="Each node's rate along the flight, and who talks when"
          x={TIME}
          y={{
            range: [-top / 6, top],
            label: priced ? "Price × rate" : `Rate (${RATE})`,
            ticks: priced ? [0, 0.5, 1] : [0, 1, 2, 3],
          }}
          height={220}
        >
          <Strip plan={plan} band={[-top / 6, -top / 60]} />
          {(priced ? sums?.priced : sums?.rates)?.map((curve, node) => (
            <Line key={node} points={curve} tone={node} />
          ))}
          {plan?.transmissions.slice(1).map(({ start }, index) => (
            <Rule key={index} x={start} />
          ))}
          {choice.value === "by_hand" && (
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
                x={[first, TIME.range[1]]}
                step={1}
                onMove={([to]) => setHandovers([first, to])}
              />
            </>
          )}
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Segmented label="Schedule" {...choice} />
          <Checkbox label="Multiply by the prices" checked={priced} onChange={setPriced} />
        </Controls>
        <Bars
          title={`Average rate (${RATE})`}
          most={1.5}
          decimals={3}
          bars={THREE_NODES.nodes.map((_, node) => ({
            label: nodeName(node),
            value: plan?.report?.rates[node],
            tone: node,
          }))}
        />
        <Readouts>
          <Readout label="Your least rate" value={sums?.by_hand.report?.min_rate} unit={RATE} decimals={3} />
          <Readout label="The programme’s" value={sums?.best.report?.min_rate} unit={RATE} decimals={3} tone="green" />
        </Readouts>
      </Side>
      <Parameters scenario={THREE_NODES} uses={["link", "nodes", "ends", "goal"]}>
        <Given name="Handovers">
          {plan?.transmissions
            .slice(1)
            .map(({ start }) => fixed(start, 1))
            .join(", ")}{" "}
          s
        </Given>
        {priced && <Given name="Prices">{sums?.prices.map((price) => fixed(price, 3)).join(", ")}</Given>}
      </Parameters>
    </>
  );
}
