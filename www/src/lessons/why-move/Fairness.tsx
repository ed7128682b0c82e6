import type { JSX } from "preact";
import {
  altitude,
  Area,
  Dot,
  east,
  fixed,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  Nodes,
  Panels,
  Parameters,
  place,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useNumber,
  useSums,
} from "../kit";
import { TWO_NODES } from "./scenarios";

const HEIGHT = TWO_NODES.uav.min_altitude;

export function Fairness(): JSX.Element {
  const { value: x, onChange: setX } = useNumber("east", 100, [0, 400]);
  const { value: share, onChange: setShare } = useNumber("share", 0.7, [0, 1], 0.01);
  const sums = useSums("share", TWO_NODES, { x, share });
  return (
    <>
      <Legend>
        <Key tone={0}>N1</Key>
        <Key tone={1}>N2</Key>
        <Key tone="green" shape="area">
          The lesser of the two
        </Key>
      </Legend>
      <Panels>
        <Stage label="A UAV between two nodes" x={east(-40, 460)} y={altitude(100)} height={200}>
          {TWO_NODES.nodes.map((node, index) => (
            <Line
              key={index}
              points={[
                [node.x, 0],
                [x, HEIGHT],
              ]}
              tone={index}
              width={0.5 + 5 * (index ? 1 - share : share)}
            />
          ))}
          <Nodes scenario={TWO_NODES} side />
          <Handle label="UAV" drone at={[x, HEIGHT]} x={[0, 400]} step={10} onMove={([to]) => setX(to)} />
        </Stage>
        <Stage
          label="Each node's rate against the share"
          x={{ range: [0, 1], label: "Share s given to N1" }}
          y={rate(5.5)}
          height={200}
        >
          <Area points={sums && [[0, 0], sums.fairest, [1, 0]]} tone="green" opacity={0.25} />
          {sums?.alone.map((whole, node) => (
            <Line
              key={node}
              points={[
                [node, 0],
                [1 - node, whole],
              ]}
              tone={node}
            />
          ))}
          <Rule x={share} tone="purple" />
          {sums?.rates.map((value, node) => (
            <Dot key={node} at={[share, value]} tone={node} />
          ))}
          <Handle
            label="Share of N1"
            tone="purple"
            at={[share, 4.9]}
            x={[0, 1]}
            step={0.02}
            onMove={([to]) => setShare(to)}
          />
        </Stage>
      </Panels>
      <Side>
        <Readouts>
          <Readout label="Share" value={share} tone="purple" />
          <Readout label="Sum of the rates" value={sums?.total} unit={RATE} />
          <Readout label="Lesser rate" value={sums?.least} unit={RATE} tone="green" />
          <Readout label="At the fairest share" value={sums?.fairest[1]} unit={RATE} tone="green" />
        </Readouts>
      </Side>
      <Parameters scenario={TWO_NODES} uses={["link", "nodes"]}>
        <Given name="UAV">{place([x, 0, HEIGHT])}</Given>
        <Given name="With all the time">{`r₁ = ${fixed(sums?.alone[0], 3)}, r₂ = ${fixed(sums?.alone[1], 3)} ${RATE}`}</Given>
      </Parameters>
    </>
  );
}
