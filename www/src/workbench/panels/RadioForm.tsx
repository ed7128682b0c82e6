import type { JSX } from "preact";
import { store } from "../../state";
import { labelOf } from "../../state/labels";
import { Select } from "../../ui";
import { Optional, Quantity, setField } from "./inputs";

const BUDGETS = [
  { value: "shared", label: "All links" },
  { value: "per_node", label: "Each node" },
];

/** How far above the average a newly allowed peak lies, in dB. */
const HEADROOM = 6;

export function RadioForm(): JSX.Element {
  const { power_dbm, power_control } = store.settled.value.radio;
  const budget = "radio.power_control.budget";
  return (
    <div class="form">
      <Quantity field="radio.power_dbm" label={power_control ? "Average power" : undefined} unit="dBm" />
      <Quantity field="radio.noise_dbm" unit="dBm" />
      <Quantity field="radio.snr_gap_db" unit="dB" empty="0" step={0.1} />
      <Quantity field="radio.bandwidth_hz" unit="Hz" empty="not set" step={1e5} />
      <Optional field="radio.power_control" initial={() => ({ peak_dbm: power_dbm + HEADROOM, budget: "shared" })}>
        <Quantity field="radio.power_control.peak_dbm" unit="dBm" />
        <Select
          label={labelOf(budget)}
          name={budget}
          value={power_control?.budget ?? "shared"}
          options={BUDGETS}
          onChange={(value) => setField("power budget", budget, value)}
        />
      </Optional>
    </div>
  );
}
