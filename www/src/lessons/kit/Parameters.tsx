/** The line under a figure that says what it was computed from. It reads the scenario that the figure hands the core. */
import type { ComponentChildren, JSX } from "preact";
import type { Channel, Scenario } from "../../solver";
import { useSums } from "./calls";
import { nodeName } from "./site";

/** A number with no more digits than it has, up to `digits`. */
export const plain = (value: number | undefined, digits = 5): string =>
  value === undefined ? "–" : String(Number(value.toPrecision(digits))).replace("-", "−");

/** Coordinates, in metres. */
export const place = (point: readonly number[] | undefined): string =>
  point ? `(${point.map((part) => plain(Number(part.toFixed(2)))).join(",\u00a0")})` : "–";

export const percent = (share: number): string => `${plain(100 * share, 3)}%`;

/** A large number to four digits, as 1.202 × 10⁶. */
function Scientific({ value }: { value: number | undefined }): JSX.Element {
  if (value === undefined) return <>–</>;
  const [digits, power] = value.toExponential(3).split("e").map(Number);
  return (
    <>
      {digits !== 1 && `${digits}\u00a0×\u00a0`}10<sup>{plain(power)}</sup>
    </>
  );
}

/** A scenario's γ, as the core has it: for a sentence or a parameter. */
export function Gamma({ scenario }: { scenario: Scenario }): JSX.Element {
  const budget = useSums("budget", scenario, {});
  return (
    <>
      <Scientific value={budget?.gamma} /> ({plain(budget?.gamma_db)}&nbsp;dB)
    </>
  );
}

/** One parameter. */
export function Given({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <li>
      {name}: <b>{children}</b>
    </li>
  );
}

type Part = (props: { scenario: Scenario }) => JSX.Element;

const Link: Part = ({ scenario }) => {
  const { radio, channel } = scenario;
  const budget = useSums("budget", scenario, {});
  const gap = radio.snr_gap_db ? `, coding loss ${radio.snr_gap_db} dB` : "";
  return (
    <>
      <Given name="SNR at 1 m, γ">
        <Gamma scenario={scenario} />
      </Given>
      <Given name="Made of">
        {`power ${plain(radio.power_dbm)} dBm, gain ${plain(channel.gain_db)} dB, noise ${plain(radio.noise_dbm)} dBm${gap}`}
      </Given>
      <Given name="Clear SNR">
        γ/d<sup>{channel.exponent}</sup>
      </Given>
      {"nlos_exponent" in channel && (
        <Given name="Blocked SNR">
          <Scientific value={budget?.blocked_gamma ?? undefined} />
          /d<sup>{channel.nlos_exponent}</sup>
        </Given>
      )}
    </>
  );
};

function oddsOf({ los_probability: curve }: Extract<Channel, { model: "probabilistic_los" }>): string {
  if (curve.form === "logistic") return `1/(1 + ${curve.a} exp(−${curve.b} (θ − ${curve.a})))`;
  return `${plain(curve.b3)} + ${curve.b4}/(1 + exp(−(${plain(curve.b1)} + ${curve.b2} θ)))`;
}

/** Whatever is random in the channel. */
const Chance: Part = ({ scenario: { channel } }) => (
  <>
    {channel.model === "rician_outage" && (
      <>
        <Given name="K">{`${channel.k_min_db} dB at the horizon, ${channel.k_max_db} dB overhead`}</Given>
        <Given name="Outage, ε">{percent(channel.outage)}</Given>
      </>
    )}
    {channel.model === "probabilistic_los" && (
      <Given name="Chance of a clear ray at θ degrees">{oddsOf(channel)}</Given>
    )}
    {"fading" in channel && channel.fading && (
      <>
        <Given name="K when clear">{channel.fading.rician_k_db} dB</Given>
        <Given name="Shadowing">{channel.fading.shadowing_db} dB</Given>
      </>
    )}
  </>
);

const Nodes: Part = ({ scenario }) => (
  <Given name="Nodes, in m">
    {scenario.nodes.map(({ x, y }, node) => `${nodeName(node)}\u00a0${place([x, y])}`).join(", ")}
  </Given>
);

const Obstacles: Part = ({ scenario: { no_fly_zones = [], buildings = [] } }) => (
  <>
    {no_fly_zones
      .filter((zone) => "radius" in zone)
      .map(({ x, y, radius }, index) => (
        <Given key={index} name="Zone">{`R = ${radius} m about ${place([x, y])}`}</Given>
      ))}
    {buildings
      .filter((building) => "width" in building)
      .map(({ x, y, width, length, height }, index) => (
        <Given key={index} name="Building">{`${width} × ${length} m about ${place([x, y])}, ${height} m high`}</Given>
      ))}
  </>
);

const Altitude: Part = ({ scenario: { uav } }) => (
  <Given name="Altitude">{[...new Set([uav.min_altitude, uav.max_altitude])].join(" to ")} m</Given>
);

const Speed: Part = ({ scenario: { uav } }) => {
  const limits = { "": uav.max_speed, " level": uav.max_horizontal_speed, " up or down": uav.max_vertical_speed };
  const given = Object.entries(limits).flatMap(([way, limit]) => (limit == null ? [] : `${limit} m/s${way}`));
  return <Given name="Top speed">{given.join(", ")}</Given>;
};

const Ends: Part = ({ scenario: { uav } }) => (
  <Given name="Flight">{uav.start && uav.end ? `${place(uav.start)} to ${place(uav.end)}` : "a closed loop"}</Given>
);

const Goal: Part = ({ scenario: { mission } }) =>
  mission.goal === "min_time" ? (
    <Given name="Required">{mission.min_rate} bit/s/Hz</Given>
  ) : (
    <Given name="Time">{mission.duration} s</Given>
  );

const Slots: Part = ({ scenario: { mission } }) => (
  <Given name="Slots">
    {mission.slots}
    {mission.goal === "min_time" && mission.max_slot && `, of up to ${mission.max_slot} s`}
  </Given>
);

const PARTS = {
  link: Link,
  chance: Chance,
  nodes: Nodes,
  obstacles: Obstacles,
  ends: Ends,
  altitude: Altitude,
  speed: Speed,
  goal: Goal,
  slots: Slots,
};

export interface ParametersProps {
  scenario?: Scenario;
  /** The parts of it that the figure uses. A figure that plans uses them all, which is the default. */
  uses?: (keyof typeof PARTS)[];
  /** The figure's own parameters, each a `Given`. */
  children?: ComponentChildren;
}

export function Parameters({ scenario, uses, children }: ParametersProps): JSX.Element {
  const parts = Object.entries(PARTS).filter(([name]) => uses?.some((used) => used === name) ?? true);
  return (
    <div class="figure-parameters">
      <ul aria-label="Parameters">
        {scenario && parts.map(([name, Shown]) => <Shown key={name} scenario={scenario} />)}
        {children}
      </ul>
    </div>
  );
}
