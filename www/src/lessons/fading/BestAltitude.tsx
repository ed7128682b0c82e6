import type { JSX } from "preact";
import {
  altitude,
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
  usePoint,
  useSums,
  type Axis,
} from "../kit";
import { OVER_ONE } from "./scenarios";

const ALTITUDE: Axis = { range: [100, 700], label: "Altitude (m)" };

export function BestAltitude(): JSX.Element {
  const uav = usePoint("uav", [400, 100], [0, 700], ALTITUDE.range);
  const [x, z] = uav.at;
  const sums = useSums("sweep", OVER_ONE, { uav: [x, 0, z], upwards: true, range: ALTITUDE.range });
  const power = useSums("outage", sums && OVER_ONE, { elevation: sums?.elevation ?? 0, range: [0, 0] })?.power;
  return (
    <>
      <Legend>
        <Key tone="orange">Ignoring fading</Key>
        <Key tone="blue">With fading</Key>
        <Key tone="green" shape="dot">
          Best altitude
        </Key>
      </Legend>
      <Panels>
        <Stage label="The UAV and the node, from the side" x={east(-80, 800)} y={altitude(720)}>
          <Rule y={ALTITUDE.range[0]} />
          <Line points={[[0, 0], uav.at]} tone="purple" dashed />
          <Dot at={sums && [x, sums.best[0]]} tone="green" size={6} />
          <Nodes scenario={OVER_ONE} side />
          <Handle label="UAV" drone step={20} {...uav} />
        </Stage>
        <Stage label="Rate against altitude, at this distance along the ground" x={ALTITUDE} y={rate(7)} height={220}>
          <Line points={sums?.clear_rates} tone="orange" />
          <Line points={sums?.rates} tone="blue" />
          <Rule x={z} />
          <Dot at={sums?.best} tone="green" size={6} />
          <Dot at={sums && [z, sums.clear_rate]} tone="orange" />
          <Dot at={sums && [z, sums.rate]} tone="blue" />
        </Stage>
      </Panels>
      <Side>
        <Readouts>
          <Readout label="Ignoring fading" value={sums?.clear_rate} unit={RATE} tone="orange" />
          <Readout label="With fading" value={sums?.rate} unit={RATE} tone="blue" />
          <Readout label="Best altitude" value={sums?.best[0]} unit="m" decimals={0} tone="green" />
          <Readout label="Rate there" value={sums?.best[1]} unit={RATE} tone="green" />
        </Readouts>
      </Side>
      <Parameters scenario={OVER_ONE} uses={["link", "chance", "nodes"]}>
        <Given name="UAV">{place([x, 0, z])}</Given>
        <Given name="There">{`θ = ${fixed(sums?.elevation, 1)}°, f = ${fixed(power, 4)}`}</Given>
      </Parameters>
    </>
  );
}
