import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { query, useQuery, type MethodInfo } from "../../solver";
import { store } from "../../state";
import { reuse } from "../../state/immutable";
import { Select, type Option } from "../../ui";

/** How long a scenario must rest before every method is asked about it, in milliseconds. */
const REST = 400;

interface Props {
  /** Side by side and without their notes, to leave room for a drawer. */
  compact?: boolean;
}

function PresetPicker({ compact }: Props): JSX.Element {
  const presets = useQuery("presets", []).value ?? [];
  const scenario = store.settled.value;
  const namesake = presets.find((preset) => preset.scenario.name === scenario.name);
  const untouched = namesake && reuse(namesake.scenario, scenario) === namesake.scenario;
  const own = { value: "", label: `${scenario.name || "Untitled"}${namesake ? " (edited)" : ""}` };
  const options = presets.map(({ id, scenario }): Option => ({
    value: id,
    label: scenario.name ?? id,
    group: "Presets",
  }));
  const open = (id: string): void => {
    const preset = presets.find((each) => each.id === id);
    if (preset) store.open({ scenario: preset.scenario }, "Open preset");
  };
  return (
    <Select
      label="Scenario"
      hideLabel={compact}
      name="preset"
      value={untouched ? namesake.id : ""}
      options={untouched ? options : [own, ...options]}
      onChange={open}
    />
  );
}

/** The IDs of the methods that cannot take the present scenario. */
function useUnfit(methods: readonly MethodInfo[] | undefined): ReadonlySet<string> {
  const [unfit, setUnfit] = useState<ReadonlySet<string>>(new Set());
  const scenario = store.settled.value;
  useEffect(() => {
    let wanted = true;
    const ask = async (): Promise<void> => {
      const found = new Set<string>();
      for (const { id } of methods ?? []) {
        if (wanted && (await query("supports", scenario, id)).length > 0) found.add(id);
      }
      // A scenario that no method takes is at fault itself, and is reported as such.
      if (wanted) setUnfit(found.size === methods?.length ? new Set() : found);
    };
    // Without an answer the list is merely unmarked: choosing a method still says why it cannot run.
    const timer = setTimeout(() => void ask().catch(() => undefined), REST);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [methods, scenario]);
  return unfit;
}

function MethodPicker({ compact }: Props): JSX.Element {
  const methods = useQuery("methods", []).value;
  const unfit = useUnfit(methods);
  const method = store.method.value;
  const chosen = methods?.find(({ id }) => id === method);
  const groupOf = ({ id, family, baseline }: MethodInfo): string | undefined => {
    if (family === "auto") return undefined;
    return unfit.has(id)
      ? "Not for this scenario (choose one to see why)"
      : baseline
        ? "Baselines"
        : "Published methods";
  };
  const rank = ({ id, baseline }: MethodInfo): number => (unfit.has(id) ? 2 : Number(baseline));
  const listed = (methods ?? []).toSorted((a, b) => rank(a) - rank(b));
  const options = listed.map((info): Option => ({ value: info.id, label: info.title, group: groupOf(info) }));
  if (!chosen) options.unshift({ value: method, label: method });
  return (
    <Select
      label="Method"
      hideLabel={compact}
      name="method"
      value={method}
      options={options}
      hint={!compact && chosen?.summary}
      onChange={store.setMethod}
    />
  );
}

export function Pickers({ compact }: Props): JSX.Element {
  return (
    <section class={compact ? "panel-pickers" : "panel-block"} aria-label="Scenario and method">
      <PresetPicker compact={compact} />
      <MethodPicker compact={compact} />
    </section>
  );
}
