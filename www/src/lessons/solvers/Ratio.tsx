import type { JSX } from "preact";
import { Climb, Given, Parameters, plain, Readout, useSums, useWalk, type Axis } from "../kit";
import { IDLE_POWER, ONE_NODE } from "./scenarios";

const POWER: Axis = { range: [0, 0.8], label: "Transmit power, p (W)" };
const EFFICIENCY: Axis = { range: [0, 30], label: "Rate per watt" };

export function Ratio(): JSX.Element {
  const walk = useWalk("power", 0.6, [0.01, 0.8], 1e-5);
  const sums = useSums("ratio", ONE_NODE, { at: walk.at, idle: IDLE_POWER, range: POWER.range });
  const lambda = <Readout label="λ" value={sums?.lambda} tone="orange" />;
  return (
    <>
      <Climb walk={walk} step={sums?.step} x={POWER} y={EFFICIENCY} stride={0.01} decimals={2} readouts={lambda} />
      <Parameters scenario={ONE_NODE} uses={["link", "altitude"]}>
        <Given name="UAV">straight over the node</Given>
        <Given name="Present power, p">{plain(walk.at)} W, in place of the power in γ</Given>
        <Given name="Circuits">{IDLE_POWER} W</Given>
      </Parameters>
    </>
  );
}
