import type { JSX } from "preact";
import { Segmented, Slider } from "../../ui";
import {
  Area,
  Bars,
  Controls,
  fixed,
  Given,
  Key,
  Legend,
  Line,
  Parameters,
  plain,
  RATE,
  rate,
  Side,
  Stage,
  useNumber,
  useOption,
  useSums,
} from "../kit";
import { withFading } from "./scenarios";

const [DISTANCE, HEIGHT] = [100, 30];
const LINKS = [
  { value: "clear", label: "Clear" },
  { value: "blocked", label: "Blocked" },
  { value: "both", label: "Both" },
] as const;

/** The chance of a clear ray that each takes. For both together it is the channel's own. */
const CHANCES = { clear: 1, blocked: 0, both: null };

export function Staircase(): JSX.Element {
  const link = useOption("link", "clear", LINKS);
  const [steps, k] = [useNumber("steps", 5, [1, 50], 1), useNumber("k", 0, [0, 20], 1)];
  const scenario = withFading({ rician_k_db: k.value });
  const sums = useSums("staircase", scenario, {
    distance: DISTANCE,
    height: HEIGHT,
    steps: steps.value,
    clear: CHANCES[link.value],
  });
  return (
    <>
      <Legend>
        <Key tone="green" shape="area">
          Staircase
        </Key>
        <Key tone="blue">Every outcome, from worst to best</Key>
        <Key tone="orange" shape="dashed">
          Average channel
        </Key>
      </Legend>
      <Stage
        label="The staircase under the rate's quantiles"
        x={{
          range: [0, 1],
          label: link.value === "both" ? "Chance: blocked rays first, then clear ones" : "Chance of doing worse",
        }}
        y={rate(13)}
        height={240}
      >
        <Area points={sums?.stairs} tone="green" width={1.25} opacity={0.22} />
        <Line points={sums?.levels} tone="orange" width={1.5} dashed />
        <Line points={sums?.quantiles} tone="blue" />
      </Stage>
      <Side>
        <Controls>
          <Segmented label="Link" {...link} />
          <Slider label="Steps, U" {...steps} />
          <Slider label="K-factor of a clear link" unit="dB" {...k} />
        </Controls>
        <Bars
          title={`Area under each (${RATE})`}
          most={link.value === "clear" ? 10 : 3.5}
          decimals={3}
          bars={[
            { label: "Staircase", value: sums?.bound, tone: "green" },
            { label: "Expected rate", value: sums?.expected, tone: "blue" },
            { label: "Average channel", value: sums?.average, tone: "orange" },
          ]}
        />
      </Side>
      <Parameters scenario={scenario} uses={["link", "chance"]}>
        <Given name="UAV">{`${HEIGHT} m up, ${DISTANCE} m from the node`}</Given>
        <Given name="Mean SNR there, S">{`${plain(sums?.snrs[0], 4)} clear, ${plain(sums?.snrs[1], 4)} blocked`}</Given>
        {link.value === "both" && <Given name="Chance of a clear ray there">{fixed(sums?.clear, 4)}</Given>}
      </Parameters>
    </>
  );
}
