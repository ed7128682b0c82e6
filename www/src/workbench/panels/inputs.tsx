// Controls bound to one field of the scenario. Each change is a command, and the core's problems show in place.
import { useComputed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { store } from "../../state";
import { readField, writeField } from "../../state/fields";
import { labelOf } from "../../state/labels";
import { sentence } from "../../state/sentence";
import { Checkbox, NumberField, TextField, type Option } from "../../ui";

export const errorAt = (field: string): string | undefined => {
  const problem = store.problems.value.find((each) => each.field === field);
  return problem && sentence(problem.message);
};

export const setField = (label: string, field: string, value: unknown): void =>
  store.edit(`Change ${label.toLowerCase()}`, (draft) => writeField(draft, field, value));

interface QuantityProps {
  field: string;
  /** Replaces the label that messages use for the field. */
  label?: string;
  unit?: string;
  /** Makes the field optional, and says what leaving it empty means. */
  empty?: string;
  step?: number;
  integer?: boolean;
}

function BoundNumber({ field, empty, label = labelOf(field), ...rest }: QuantityProps): JSX.Element {
  // Subscribing to the one value spares every other field a render during a drag.
  const value = useComputed(() => readField(store.scenario.value, field) as number | undefined);
  const set = (next?: number): void => setField(label, field, next);
  const optional = empty === undefined ? {} : { placeholder: empty, onClear: () => set() };
  return (
    <NumberField
      {...rest}
      {...optional}
      label={label}
      name={field}
      value={value.value}
      error={errorAt(field)}
      onChange={set}
    />
  );
}

export const Quantity = (props: QuantityProps): JSX.Element => <BoundNumber key={props.field} {...props} />;

export function Name({ field, placeholder }: { field: string; placeholder?: string }): JSX.Element {
  const value = (readField(store.scenario.value, field) as string | undefined) ?? "";
  const set = (text: string): void => setField("name", field, field === "name" ? text : text || undefined);
  return (
    <TextField
      key={field}
      class="form-wide"
      label="Name"
      {...{ name: field, value, placeholder }}
      error={errorAt(field)}
      onChange={set}
    />
  );
}

/** A part of the scenario that may be left out. Ticking it fills it with `initial`. */
export function Optional(props: {
  field: string;
  label?: string;
  initial: () => unknown;
  children: ComponentChildren;
}): JSX.Element {
  const { field, label = labelOf(field), initial, children } = props;
  const present = readField(store.settled.value, field) !== undefined;
  return (
    <>
      <div class="form-wide">
        <Checkbox
          label={label}
          checked={present}
          onChange={(on) => setField(label, field, on ? initial() : undefined)}
        />
      </div>
      {present && children}
    </>
  );
}

/** The three coordinates of the start or the end. */
export function Coordinates({ field, label }: { field: string; label: string }): JSX.Element {
  const error = errorAt(field);
  return (
    <div class="form-wide form-triple">
      {["x", "y", "z"].map((axis, index) => (
        <Quantity field={`${field}[${index}]`} label={`${label} ${axis}`} unit="m" />
      ))}
      {error && <p class="form-wide ui-field-error">{error}</p>}
    </div>
  );
}

/** The options of a `Select`, from their labels. */
export const optionsOf = <Value extends string>(labels: Record<Value, string>): Option<Value>[] =>
  (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
