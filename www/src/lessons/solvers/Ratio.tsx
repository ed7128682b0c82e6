import type { JSX } from "preact";
import { Readout, useSums, type Axis } from "../kit";
import { Climb, useWalk } from "./Climb";
import { ONE_NODE } from "./scenarios";

const POWER: Axis = { range: [0, 0.8], label: "Transmit power, p (W)" };
const EFFICIENCY: Axis = { range: [0, 30], label: "Rate per watt" };

export function Ratio(): JSX.Element {
  const [walk, setWalk] = useWalk(0.6);
  const sums = useSums("ratio", ONE_NODE, { at: walk.at, idle: 0.1, range: POWER.range });
  const lambda = <Readout label="λ" value={sums?.lambda} tone="orange" />;
  return (
    <Climb
      walk={walk}
      onChange={setWalk}
      step={sums?.step}
      x={POWER}
      y={EFFICIENCY}
      limits={[0.01, 0.8]}
      stride={0.01}
      decimals={2}
      readouts={lambda}
    />
  );
}
