import type { JSX } from "preact";
import { Segmented } from "../../ui";
import {
  Climb,
  east,
  fixed,
  Given,
  Parameters,
  place,
  rate,
  Readout,
  useOption,
  useSums,
  useWalk,
  type Axis,
  type Xyz,
} from "../kit";
import { OVER_ONE } from "./scenarios";

const EAST = east(0, 700);
const ALTITUDE: Axis = { range: [100, 700], label: "Altitude (m)" };
const BLOCKS = [
  { value: "altitude", label: "Altitude block" },
  { value: "horizontal", label: "Horizontal block" },
] as const;

export function PathStep(): JSX.Element {
  const block = useOption("block", "altitude", BLOCKS);
  const [along, up] = [useWalk("east", 400, EAST.range, 0.01), useWalk("altitude", 160, ALTITUDE.range, 0.01)];
  const upwards = block.value === "altitude";
  const [walk, axis] = upwards ? [up, ALTITUDE] : [along, EAST];
  const uav: Xyz = [along.at, 0, up.at];
  const sums = useSums("path_step", OVER_ONE, { uav, upwards, range: axis.range });
  const [b1, b2, c1] = sums?.coefficients ?? [];
  // A trail lies on one block's curve, which the other block moves.
  const change = (to: typeof block.value): void => {
    walk.moveTo(walk.at);
    block.onChange(to);
  };
  return (
    <>
      <Climb
        walk={walk}
        step={sums?.step}
        x={axis}
        y={rate(upwards && along.at >= 300 ? 2.5 : 7)}
        stride={10}
        decimals={3}
        objective="Rate, with the fitted f"
        controls={<Segmented label="Block" {...block} onChange={change} />}
        readouts={
          <>
            <Readout label="Distance cost, a" value={sums?.distance_cost} decimals={3} tone="orange" />
            <Readout label="Angle cost, b" value={sums?.angle_cost} decimals={3} tone="orange" />
          </>
        }
      />
      <Parameters scenario={OVER_ONE} uses={["link", "nodes"]}>
        <Given name="Fit">{`B₁ = ${fixed(b1, 3)}, B₂ = ${fixed(b2, 3)}, C₁ = ${fixed(c1, 3)}`}</Given>
        <Given name="UAV">{place(uav)}</Given>
        <Given name="There">{`d₀ = ${fixed(sums?.distance, 1)} m, sin θ₀ = ${fixed(sums?.sine, 4)}, f = ${fixed(sums?.power, 4)}`}</Given>
      </Parameters>
    </>
  );
}
