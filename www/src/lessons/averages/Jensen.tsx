import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Controls,
  Dot,
  fixed,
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
  Side,
  Stage,
  useNumber,
  useSums,
} from "../kit";
import { MISSION } from "./scenarios";

export function Jensen(): JSX.Element {
  const { value: spread, onChange: setSpread } = useNumber("spread", 0.9, [0, 1], 0.01);
  const snr = useNumber("snr", 12, [0, 14], 1);
  const sums = useSums("jensen", MISSION, { spread, snr_db: snr.value });
  const [low, high] = sums?.outcomes ?? [];
  return (
    <>
      <Legend>
        <Key tone="grey">Rate against gain</Key>
        <Key tone="purple" shape="dot">
          The two gains
        </Key>
        <Key tone="orange" shape="dot">
          Rate of the mean gain
        </Key>
        <Key tone="blue" shape="dot">
          Mean of the rates
        </Key>
      </Legend>
      <Stage
        label="Rate against gain, with two equally likely gains"
        x={{ range: [0, 2], label: "Gain, g" }}
        y={rate(6)}
        height={250}
      >
        <Line points={sums?.rates} tone="grey" />
        <Line points={sums?.outcomes} tone="blue" width={1.5} dashed />
        <Line points={sums && [sums.expected, sums.average].map((value) => [1, value])} tone="red" width={4} />
        <Dot at={sums && [1, sums.average]} tone="orange" size={6} />
        <Dot at={sums && [1, sums.expected]} tone="blue" size={6} />
        <Handle
          label="The bad gain"
          tone="purple"
          at={[1 - spread, low?.[1] ?? 0]}
          x={[0, 1]}
          step={0.05}
          onMove={([gain]) => setSpread(1 - gain)}
        />
        <Handle
          label="The good gain"
          tone="purple"
          at={[1 + spread, high?.[1] ?? 0]}
          x={[1, 2]}
          step={0.05}
          onMove={([gain]) => setSpread(gain - 1)}
        />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Mean SNR, S" unit="dB" {...snr} />
        </Controls>
        <Readouts>
          <Readout label="Rate of the mean gain" value={sums?.average} unit={RATE} tone="orange" />
          <Readout label="Mean of the rates" value={sums?.expected} unit={RATE} tone="blue" />
          <Readout label="Jensen’s gap" value={sums && sums.average - sums.expected} unit={RATE} tone="red" />
        </Readouts>
      </Side>
      <Parameters>
        <Given name="S, as a plain ratio">{plain(sums?.snr, 4)}</Given>
        <Given name="Gains, equally likely">{`${fixed(low?.[0])} and ${fixed(high?.[0])}`}</Given>
        <Given name="Their rates">{`${fixed(low?.[1], 3)} and ${fixed(high?.[1], 3)} ${RATE}`}</Given>
      </Parameters>
    </>
  );
}
