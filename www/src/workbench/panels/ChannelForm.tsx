import type { JSX } from "preact";
import { useQuery, type Channel, type LosProbability } from "../../solver";
import { store } from "../../state";
import { reuse } from "../../state/immutable";
import { labelOf, MODEL_LABELS } from "../../state/labels";
import { tidy } from "../../state/shapes";
import { Select, type Option } from "../../ui";
import { Optional, optionsOf, Quantity, setField } from "./inputs";

const FORMS: Option<LosProbability["form"]>[] = [
  { value: "logistic", label: "Logistic" },
  { value: "generalized_logistic", label: "Generalised logistic" },
];

/** Where each form of the curve starts from: an urban area. */
const CURVES: Record<LosProbability["form"], LosProbability> = {
  logistic: { form: "logistic", a: 9.61, b: 0.16 },
  generalized_logistic: { form: "generalized_logistic", b1: -0.4568, b2: 0.047, b3: -0.63, b4: 1.63 },
};

/** A channel of another model, which keeps every figure that the two share. */
export function asModel(channel: Channel, model: Channel["model"]): Channel {
  const { gain_db, exponent } = channel;
  if (model === channel.model) return channel;
  if (model === "line_of_sight") return { model, gain_db, exponent };
  if (model === "rician_outage") return { model, gain_db, exponent, k_min_db: 0, k_max_db: 30, outage: 0.01 };
  const old = "nlos_gain_db" in channel ? channel : undefined;
  const twoStates = {
    gain_db,
    exponent,
    nlos_gain_db: old?.nlos_gain_db ?? tidy(gain_db - 20),
    nlos_exponent: old?.nlos_exponent ?? tidy(exponent + 0.7),
    ...(old?.fading && { fading: old.fading }),
  };
  return model === "blockage" ? { model, ...twoStates } : { model, ...twoStates, los_probability: CURVES.logistic };
}

function Curve({ form }: { form: LosProbability["form"] }): JSX.Element {
  const field = "channel.los_probability";
  const onChange = (next: typeof form): void => setField("curve", field, CURVES[next]);
  return (
    <>
      <Select
        class="form-wide"
        label={labelOf(field)}
        name={`${field}.form`}
        value={form}
        options={FORMS}
        onChange={onChange}
      />
      {(form === "logistic" ? ["a", "b"] : ["b1", "b2", "b3", "b4"]).map((key) => (
        <Quantity
          key={key}
          field={`${field}.${key}`}
          unit={key === "b" || key === "b2" ? "per °" : undefined}
          step={0.01}
        />
      ))}
    </>
  );
}

function Environment({ channel }: { channel: Channel }): JSX.Element {
  const presets = useQuery("channelPresets", []).value ?? [];
  const matching = presets.find((preset) => reuse(channel, preset.channel) === channel);
  const options = [
    { value: "", label: "Custom", disabled: true },
    ...presets.map(({ id, title }) => ({ value: id, label: title })),
  ];
  const choose = (id: string): void =>
    setField("environment", "channel", presets.find((preset) => preset.id === id)?.channel ?? channel);
  return (
    <Select class="form-wide" label="Environment" value={matching?.id ?? ""} options={options} onChange={choose} />
  );
}

export function ChannelForm(): JSX.Element {
  const { channel } = store.settled.value;
  const changeModel = (model: Channel["model"]): void => setField("channel model", "channel", asModel(channel, model));
  return (
    <div class="form">
      <Environment channel={channel} />
      <Select
        class="form-wide"
        label={labelOf("channel.model")}
        name="channel.model"
        value={channel.model}
        options={optionsOf(MODEL_LABELS)}
        onChange={changeModel}
      />
      <Quantity field="channel.gain_db" unit="dB" />
      <Quantity field="channel.exponent" step={0.1} />
      {channel.model === "rician_outage" && (
        <>
          <Quantity field="channel.k_min_db" unit="dB" />
          <Quantity field="channel.k_max_db" unit="dB" />
          <Quantity field="channel.outage" step={0.005} />
        </>
      )}
      {"nlos_gain_db" in channel && (
        <>
          <Quantity field="channel.nlos_gain_db" unit="dB" />
          <Quantity field="channel.nlos_exponent" step={0.1} />
          {channel.model === "probabilistic_los" && <Curve form={channel.los_probability.form} />}
          <Optional field="channel.fading" initial={() => ({ rician_k_db: 15, shadowing_db: 10 })}>
            <Quantity field="channel.fading.rician_k_db" unit="dB" />
            <Quantity field="channel.fading.shadowing_db" unit="dB" />
          </Optional>
        </>
      )}
    </div>
  );
}
