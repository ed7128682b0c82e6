import type { JSX } from "preact";
import {
  altitude,
  Bars,
  Controls,
  Dot,
  fixed,
  fromSide,
  Given,
  Handle,
  Key,
  Label,
  Legend,
  Notches,
  Parameters,
  place,
  plain,
  Readout,
  Readouts,
  Side,
  Stage,
  useChoice,
  usePoint,
  useSums,
  type Xyz,
} from "../kit";
import { EAST, Ray, RayKeys } from "./Ray";
import { ONE_BLOCK } from "./scenarios";

const FACES = ["East–west", "North–south", "Roof"];

/** The first stands for the least M that switches each constraint off. */
const CONSTANTS = ["least", 100, 200, 300, 1000, 10_000] as const;

export function Switches(): JSX.Element {
  const [uav, bigM] = [usePoint("uav", [100, 50], [60, 128], [10, 92]), useChoice("m", "least", CONSTANTS)];
  const at: Xyz = [uav.at[0], 0, uav.at[1]];
  const sums = useSums("switches", ONE_BLOCK, { uav: at, big_m: bigM.value === "least" ? null : bigM.value });
  const worst = sums?.ray.samples[sums.worst];
  const tone = sums?.is_feasible ? "green" : "red";
  return (
    <>
      <Legend>
        <RayKeys expanded />
        <Key tone="purple" shape="dot">
          Worst sample
        </Key>
      </Legend>
      <Stage label="A ray past a building, from the side, with each sample's best β" x={EAST} y={altitude(95)}>
        <Ray ray={sums?.ray} />
        {sums?.ray.samples.map(
          (sample, index) =>
            sums.ray.inside[index] && (
              <Label key={index} at={fromSide(sample)} tone="purple" side={index % 2 ? "below" : "above"}>
                {fixed(sums.betas[index])}
              </Label>
            ),
        )}
        {sums?.ray.inside[sums.worst] && <Dot at={worst && fromSide(worst)} tone="purple" size={6.5} />}
        <Handle label="UAV" drone step={2} {...uav} />
      </Stage>
      <Side>
        <Controls>
          <Notches
            label="Constant, M"
            format={(value) => (value === "least" ? "from the geometry" : value.toLocaleString("en"))}
            {...bigM}
          />
        </Controls>
        <Bars
          title="The worst sample’s three βs"
          most={1}
          decimals={3}
          bars={FACES.map((label, axis) => ({ label, value: sums?.switches[axis]?.beta, tone: "purple" }))}
        />
        <Readouts>
          <Readout label="The ray’s β" value={sums?.betas[sums.worst]} decimals={3} tone="purple" />
          <Readout
            label="The constraints"
            value={sums && (sums.is_feasible ? "can hold" : "cannot hold")}
            tone={tone}
          />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_BLOCK} uses={["obstacles"]}>
        <Given name="UAV">{place(at)}</Given>
        <Given name="Pieces, U">{plain(sums && sums.betas.length - 1)}</Given>
        <Given name="Margin">{fixed(sums?.ray.margin)} m</Given>
        <Given name="Worst sample">{place(worst)}</Given>
        {sums?.switches.map(({ has, needs, big_m }, axis) => (
          <Given
            key={axis}
            name={FACES[axis] ?? ""}
          >{`${fixed(has, 1)} ≥ ${fixed(needs, 1)} − ${fixed(big_m, 1)} (1 − β)`}</Given>
        ))}
      </Parameters>
    </>
  );
}
