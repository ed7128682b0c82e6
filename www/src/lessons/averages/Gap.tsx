import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Area,
  Controls,
  Dot,
  Given,
  Handle,
  Key,
  Legend,
  Line,
  Parameters,
  plain,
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
import { withFading } from "./scenarios";

const [HEIGHT, FURTHEST] = [30, 200];

export function Gap(): JSX.Element {
  const { value: distance, onChange: setDistance } = useNumber("distance", 50, [HEIGHT, FURTHEST]);
  const shadowing = useNumber("shadowing", 10, [0, 14], 1);
  const scenario = withFading({ shadowing_db: shadowing.value });
  const sums = useSums("expectation", scenario, { distance, height: HEIGHT, furthest: FURTHEST });
  return (
    <>
      <Legend>
        <Key tone="orange">Average channel</Key>
        <Key tone="blue">Expected rate</Key>
        <Key tone="red" shape="area">
          Jensen’s gap
        </Key>
      </Legend>
      <Stage
        label="The two rates against distance"
        x={{ range: [20, FURTHEST], label: "Distance from the node (m)" }}
        y={rate(14)}
        height={240}
      >
        <Area points={sums && [...sums.averages, ...sums.expectations.toReversed()]} tone="red" />
        <Line points={sums?.averages} tone="orange" />
        <Line points={sums?.expectations} tone="blue" />
        <Rule x={distance} />
        <Dot at={sums && [distance, sums.average]} tone="orange" />
        <Dot at={sums && [distance, sums.expected]} tone="blue" />
        <Handle
          label="UAV"
          drone
          at={[distance, 12.5]}
          x={[HEIGHT, FURTHEST]}
          step={10}
          onMove={([to]) => setDistance(to)}
        />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Shadowing when blocked" unit="dB" {...shadowing} />
        </Controls>
        <Readouts>
          <Readout label="Average channel" value={sums?.average} unit={RATE} tone="orange" />
          <Readout label="Expected rate" value={sums?.expected} unit={RATE} tone="blue" />
          <Readout label="Chance of a clear ray" value={sums && 100 * sums.clear} unit="%" decimals={1} />
          <Readout
            label="Overstated by"
            value={sums && 100 * (sums.average / sums.expected - 1)}
            unit="%"
            decimals={0}
            tone="red"
          />
        </Readouts>
      </Side>
      <Parameters scenario={scenario} uses={["link", "chance"]}>
        <Given name="UAV">{`${HEIGHT} m up, ${distance} m from the node`}</Given>
        <Given name="Mean SNR there">{`${plain(sums?.snrs[0], 4)} clear, ${plain(sums?.snrs[1], 4)} blocked`}</Given>
      </Parameters>
    </>
  );
}
