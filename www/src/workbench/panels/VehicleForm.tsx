import type { JSX } from "preact";
import { store } from "../../state";
import { addItem, removeItem } from "../../state/items";
import { Checkbox } from "../../ui";
import { Coordinates, Quantity } from "./inputs";

function setClosedLoop(loop: boolean): void {
  if (loop) return removeItem(store, "uav.start");
  addItem(store, "ends");
  store.select(null);
}

export function VehicleForm(): JSX.Element {
  const { start, end } = store.settled.value.uav;
  return (
    <div class="form">
      <Quantity field="uav.min_altitude" unit="m" />
      <Quantity field="uav.max_altitude" unit="m" />
      <Quantity field="uav.max_horizontal_speed" unit="m/s" empty="no limit" />
      <Quantity field="uav.max_vertical_speed" unit="m/s" empty="no limit" />
      <Quantity field="uav.max_speed" unit="m/s" empty="no limit" />
      <Quantity field="uav.clearance" unit="m" empty="0" />
      <div class="form-wide">
        <Checkbox label="Closed loop that starts anywhere" checked={!start && !end} onChange={setClosedLoop} />
      </div>
      {start && <Coordinates field="uav.start" label="Start" />}
      {end && <Coordinates field="uav.end" label="End" />}
    </div>
  );
}
