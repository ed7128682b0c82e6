import type { JSX } from "preact";
import { formatNumber } from "../../ui";
import {
  altitude,
  Controls,
  Dot,
  fixed,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  Notches,
  Panels,
  Parameters,
  place,
  plain,
  RATE,
  rate,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useChoice,
  useNumber,
  useSums,
  type Xy,
  type Xyz,
} from "../kit";
import { EAST, Ray } from "./Ray";
import { ONE_BLOCK } from "./scenarios";

const HEIGHT = 50;
const FLIGHT: Xy = [0, 140];
const SHARPNESSES = [1, 2, 4, 10, 100, 1000, 10_000, 100_000, Infinity];

export function Indicator(): JSX.Element {
  const { value: x, onChange: setX } = useNumber("east", 100, FLIGHT, 1);
  const sharpness = useChoice("sharpness", 1, SHARPNESSES);
  const uav: Xyz = [x, 0, HEIGHT];
  const finite = Number.isFinite(sharpness.value) ? sharpness.value : null;
  const sums = useSums("indicator", ONE_BLOCK, { uav, range: FLIGHT, sharpness: finite });
  return (
    <>
      <Legend>
        <Key tone="grey" shape="area">
          Building
        </Key>
        <Key tone="orange" shape="dashed">
          Expanded box
        </Key>
        <Key tone="purple">Indicator</Key>
        <Key tone="orange">What the solver believes</Key>
        <Key tone="blue">The truth</Key>
      </Legend>
      <Panels>
        <Stage label="The ray past the building, from the side" x={EAST} y={altitude(65)} height={110}>
          <Ray ray={sums?.ray} />
          <Handle label="UAV" drone at={[x, HEIGHT]} x={FLIGHT} step={5} onMove={([to]) => setX(to)} />
        </Stage>
        <Stage
          label="The indicator's shape"
          x={{ range: [0, 1], label: "The ray’s β" }}
          y={{ range: [0, 1], label: "Indicator, c" }}
          height={110}
        >
          <Line points={sums?.shape} tone="purple" width={3} />
          <Dot at={sums && [sums.beta, sums.indicator]} tone="purple" size={6} />
        </Stage>
      </Panels>
      <Stage label="Rate along a flight into the shadow" x={EAST} y={rate(25)} height={110}>
        <Line points={sums?.rates} tone="blue" width={3.5} />
        <Line points={sums?.claims} tone="orange" />
        <Rule x={x} />
        <Dot at={sums && [x, sums.rate]} tone="blue" />
        <Dot at={sums && [x, sums.claim]} tone="orange" />
      </Stage>
      <Side>
        <Controls>
          <Notches label="Sharpness, a" {...sharpness} />
        </Controls>
        <Readouts>
          <Readout label="The ray’s β" value={sums?.beta} tone="purple" />
          <Readout label="Indicator" value={sums && formatNumber(sums.indicator, 2)} tone="purple" />
          <Readout label="Believed rate" value={sums?.claim} unit={RATE} decimals={1} tone="orange" />
          <Readout label="True rate" value={sums?.rate} unit={RATE} decimals={1} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={ONE_BLOCK} uses={["link", "nodes", "obstacles"]}>
        <Given name="UAV">{place(uav)}</Given>
        <Given name="Pieces, U">{plain(sums && sums.ray.samples.length - 1)}</Given>
        <Given name="Margin">{fixed(sums?.ray.margin)} m</Given>
      </Parameters>
    </>
  );
}
