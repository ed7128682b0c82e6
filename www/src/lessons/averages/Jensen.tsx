import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Dot, Handle, Line, RATE, rate, Readout, Readouts, Stage, useSums } from "../kit";
import { MISSION } from "./scenarios";

export function Jensen(): JSX.Element {
  const [spread, setSpread] = useState(0.9);
  const [snr, setSnr] = useState(12);
  const sums = useSums("jensen", MISSION, { spread, snr_db: snr });
  const [low, high] = sums?.outcomes ?? [];
  return (
    <>
      <Stage
        label="Rate against gain, with two equally likely gains"
        x={{ range: [0, 2], label: "Gain, g" }}
        y={rate(6)}
        height={220}
      >
        <Line points={sums?.rates} tone="grey" />
        <Line points={sums?.outcomes} tone="blue" width={1.5} dashed />
        <Line
          points={
            sums && [
              [1, sums.expected],
              [1, sums.average],
            ]
          }
          tone="red"
          width={4}
        />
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
      <Controls>
        <Slider label="Mean SNR, S" min={0} max={14} unit="dB" value={snr} onChange={setSnr} />
      </Controls>
      <Readouts>
        <Readout label="Rate of the mean gain" value={sums?.average} unit={RATE} tone="orange" />
        <Readout label="Mean of the rates" value={sums?.expected} unit={RATE} tone="blue" />
        <Readout label="Jensen’s gap" value={sums && sums.average - sums.expected} unit={RATE} tone="red" />
      </Readouts>
    </>
  );
}
