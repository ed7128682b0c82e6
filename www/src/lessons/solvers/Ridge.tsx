import type { JSX } from "preact";
import {
  Area,
  Dot,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Side,
  Stage,
  usePoint,
  useSums,
  type Axis,
  type Xy,
  type Xyz,
} from "../kit";
import { TWO_NODES } from "./scenarios";

const POSITION: Axis = { range: [0, 600], label: "Position x (m from N1)" };
const SHARE: Axis = { range: [0, 1], label: "Share s given to N1" };

const track = (way: Xyz[] | undefined): Xy[] | undefined => way?.map(([x, share]) => [x, share]);

export function Ridge(): JSX.Element {
  const start = usePoint("start", [80, 0.6], POSITION.range, SHARE.range);
  const sums = useSums("stall", TWO_NODES, { start: start.at, range: POSITION.range });
  const [alternating, joint] = [track(sums?.alternating), track(sums?.joint)];
  return (
    <>
      <Legend>
        <Key tone="blue" shape="area">
          Lesser rate (stronger is higher)
        </Key>
        <Key tone="grey" shape="dashed">
          Ridge
        </Key>
        <Key tone="orange">One block at a time</Key>
        <Key tone="green">Joint steps from there</Key>
      </Legend>
      <Stage label="The lesser rate over position and share" x={POSITION} y={SHARE} height={270}>
        {sums?.contours.map((outline, level) => (
          <Area key={level} points={outline} tone="blue" opacity={0.065} />
        ))}
        <Line points={sums?.ridge} tone="grey" width={1} dashed />
        <Line points={joint} tone="green" />
        {joint?.map((point, index) => (
          <Dot key={index} at={point} tone="green" size={3.5} />
        ))}
        <Dot at={joint?.at(-1)} tone="green" size={7} />
        <Line points={alternating} tone="orange" />
        <Dot at={alternating?.at(-1)} tone="orange" size={7} />
        <Handle label="Starting point" tone="purple" step={[10, 0.02]} {...start} />
      </Stage>
      <Side>
        <Readouts>
          <Readout label="At the start" value={sums?.alternating[0]?.[2]} unit={RATE} decimals={3} tone="purple" />
          <Readout
            label="Blocks stall at"
            value={sums?.alternating.at(-1)?.[2]}
            unit={RATE}
            decimals={3}
            tone="orange"
          />
          <Readout label="Joint steps reach" value={sums?.joint.at(-1)?.[2]} unit={RATE} decimals={3} tone="green" />
        </Readouts>
      </Side>
      <Parameters scenario={TWO_NODES} uses={["link", "nodes", "altitude"]}>
        <Given name="Start">{`x = ${start.at[0]} m, s = ${start.at[1]}`}</Given>
      </Parameters>
    </>
  );
}
