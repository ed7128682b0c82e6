import type { JSX } from "preact";
import {
  Dot,
  east,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  Panels,
  Parameters,
  plain,
  RATE,
  rate,
  Readout,
  Readouts,
  Side,
  Stage,
  useNumber,
  useSums,
  type Axis,
} from "../kit";
import { ONE_NODE } from "./scenarios";

const EAST = east(-300, 300);
const SQUARED: Axis = {
  range: [0, 92_500],
  label: "Squared distance, u (1000 m²)",
  format: (value) => String(value / 1000),
};

export function Tangent(): JSX.Element {
  const { value: at, onChange: setAt } = useNumber("east", 140, EAST.range);
  const sums = useSums("tangent", ONE_NODE, { at, range: EAST.range });
  const step = sums?.by_position;
  return (
    <>
      <Legend>
        <Key tone="blue">True rate</Key>
        <Key tone="orange">Surrogate</Key>
        <Key tone="purple" shape="dot">
          Present point
        </Key>
      </Legend>
      <Panels>
        <Stage label="Rate against position" x={EAST} y={rate(6)} height={220}>
          <Line points={step?.objective} tone="blue" />
          <Line points={step?.surrogate} tone="orange" />
          <Handle
            label="Present position"
            tone="purple"
            at={[at, step?.value ?? 0]}
            x={EAST.range}
            step={10}
            onMove={([to]) => setAt(to)}
          />
        </Stage>
        <Stage label="Rate against squared distance" x={SQUARED} y={rate(6)} height={220}>
          <Line points={sums?.rates} tone="blue" />
          <Line points={sums?.tangent} tone="orange" />
          <Dot at={sums && [sums.squared, sums.by_position.value]} tone="purple" size={6} />
        </Stage>
      </Panels>
      <Side>
        <Readouts>
          <Readout label="Distance squared" value={sums?.squared} unit="m²" decimals={0} tone="purple" />
          <Readout label="Rate there" value={step?.value} unit={RATE} tone="blue" />
          <Readout label="Slope, per 1000 m²" value={sums && sums.slope * 1000} decimals={3} tone="orange" />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_NODE} uses={["link", "nodes", "altitude"]}>
        <Given name="UAV">{plain(at)} m east</Given>
      </Parameters>
    </>
  );
}
