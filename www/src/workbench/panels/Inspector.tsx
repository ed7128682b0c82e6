import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { store } from "../../state";
import { addItem, itemName, KIND_NAMES, kindOf, removeItem, type Kind } from "../../state/items";
import type { Item, Scenario } from "../../state/types";
import { IconButton, Menu, Select, type Option } from "../../ui";
import { Coordinates, Name, Quantity } from "./inputs";
import { ShapeForm } from "./ShapeForm";

function itemsOf(scenario: Scenario): Option[] {
  const option = (value: Item, group: string): Option => ({ value, group, label: itemName(scenario, value) });
  const list = (field: "nodes" | "buildings" | "no_fly_zones", group: string): Option[] =>
    (scenario[field] ?? []).map((_, index) => option(`${field}[${index}]`, group));
  return [
    { value: "", label: "Select something to edit" },
    ...list("nodes", "Nodes"),
    ...(scenario.uav.start ? [option("uav.start", "Flight")] : []),
    ...(scenario.uav.end ? [option("uav.end", "Flight")] : []),
    ...(scenario.flight_area ? [option("flight_area", "Flight")] : []),
    ...list("no_fly_zones", "No-fly zones"),
    ...list("buildings", "Buildings"),
  ];
}

function ItemForm({ item }: { item: Item }): JSX.Element {
  const scenario = store.settled.value;
  if (kindOf(item) === "ends") return <Coordinates field={item} label={itemName(scenario, item)} />;
  if (kindOf(item) !== "node") return <ShapeForm item={item} />;
  return (
    <div class="form">
      <Name field={`${item}.name`} placeholder={itemName(scenario, item)} />
      <div class="form-wide form-triple">
        <Quantity field={`${item}.x`} unit="m" />
        <Quantity field={`${item}.y`} unit="m" />
        <Quantity field={`${item}.z`} unit="m" empty="0" />
      </div>
      <Quantity field={`${item}.power_dbm`} unit="dBm" empty={String(scenario.radio.power_dbm)} />
      <Quantity field={`${item}.weight`} empty="1" step={0.5} />
    </div>
  );
}

/** Picks, adds and deletes the things in the scene, and holds the form of the selected one. */
export function Inspector(): JSX.Element {
  const [scenario, selection] = [store.settled.value, store.selection.value];
  const options = useMemo(() => itemsOf(scenario), [scenario]);
  const section = useRef<HTMLElement>(null);

  // Where the panel lies under the scene, scrolling to the form would pull the scene from under the finger.
  useEffect(() => {
    const panel = section.current?.closest(".panel");
    if (selection && panel && panel.scrollHeight > panel.clientHeight)
      section.current?.scrollIntoView({ block: "nearest" });
  }, [selection]);

  const exists: Partial<Record<Kind, unknown>> = { area: scenario.flight_area, ends: scenario.uav.start };
  const additions = (Object.keys(KIND_NAMES) as Kind[]).map((kind) => ({
    label: KIND_NAMES[kind],
    disabled: Boolean(exists[kind]),
    onSelect: () => addItem(store, kind),
  }));
  return (
    <section ref={section} class="panel-block inspector" aria-label="Selection">
      <div class="inspector-head">
        <Select
          hideLabel
          label="Selected item"
          value={selection ?? ""}
          options={options}
          onChange={(item) => store.select(item || null)}
        />
        {selection && (
          <IconButton icon={Trash2} label="Delete the selected item" onClick={() => removeItem(store, selection)} />
        )}
        <Menu label="Add" icon={Plus} items={additions} />
      </div>
      {selection && <ItemForm item={selection} />}
    </section>
  );
}
