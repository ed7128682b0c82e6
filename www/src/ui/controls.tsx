import { ChevronDown } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Field, type FieldProps } from "./Field";
import { formatQuantity } from "./format";

interface Controlled<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
  /** Options of a `Select` that share a group are listed under its name. */
  group?: string;
  disabled?: boolean;
}

/** One line of text. `onChange` is called on Enter and on leaving the field. */
export function TextField(props: FieldProps & Controlled<string> & { placeholder?: string }): JSX.Element {
  const [draft, setDraft] = useState<string>();
  return (
    <Field {...props}>
      {(attributes) => (
        <div class="ui-input">
          <input
            {...attributes}
            type="text"
            autocomplete="off"
            placeholder={props.placeholder}
            value={draft ?? props.value}
            onInput={(event) => setDraft(event.currentTarget.value)}
            onBlur={() => setDraft(undefined)}
            onChange={(event) => {
              setDraft(undefined);
              props.onChange(event.currentTarget.value);
            }}
          />
        </div>
      )}
    </Field>
  );
}

export interface SliderProps extends FieldProps, Controlled<number> {
  min: number;
  max: number;
  step?: number;
  unit?: string;
  /** Replaces the default readout of the value and its unit. */
  format?: (value: number) => string;
}

/** A slider with a readout. `onChange` is called throughout a drag. */
export function Slider(props: SliderProps): JSX.Element {
  const { value, onChange, min, max, step = 1, unit = "", format } = props;
  const wholeDigits = Math.abs(value).toFixed(0).length;
  const digits = Number.isInteger(value) && Number.isInteger(step) ? wholeDigits : 3;
  const readout = format?.(value) ?? formatQuantity(value, unit, digits);
  return (
    <Field {...props} aside={<output aria-hidden="true">{readout}</output>}>
      {(attributes) => (
        <input
          {...attributes}
          class="ui-slider"
          type="range"
          min={min}
          max={max}
          step={step}
          value={value}
          aria-valuetext={readout}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
      )}
    </Field>
  );
}

export function Select<Value extends string>(
  props: FieldProps & Controlled<Value> & { options: readonly Option<Value>[] },
): JSX.Element {
  const groups = [...new Set(props.options.map((option) => option.group))];
  const optionsIn = (group: string | undefined): JSX.Element[] =>
    props.options
      .filter((option) => option.group === group)
      .map(({ value, label, disabled }) => (
        <option key={value} value={value} disabled={disabled}>
          {label}
        </option>
      ));
  return (
    <Field {...props}>
      {(attributes) => (
        <div class="ui-input">
          <select {...attributes} value={props.value} onChange={(e) => props.onChange(e.currentTarget.value as Value)}>
            {groups.map((group) => (group ? <optgroup label={group}>{optionsIn(group)}</optgroup> : optionsIn(group)))}
          </select>
          <ChevronDown aria-hidden="true" />
        </div>
      )}
    </Field>
  );
}

export interface CheckboxProps {
  label: ComponentChildren;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Checkbox({ label, checked, onChange, disabled }: CheckboxProps): JSX.Element {
  return (
    <label class="ui-checkbox">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(e) => onChange(e.currentTarget.checked)}
      />
      <span>{label}</span>
    </label>
  );
}

/** A choice among a few options, all in view. They are radio buttons to the keyboard and to screen readers. */
export function Segmented<Value extends string>(
  props: Controlled<Value> & { label: string; options: readonly Option<Value>[] },
): JSX.Element {
  const name = useId();
  return (
    <div class="ui-segmented" role="radiogroup" aria-label={props.label}>
      {props.options.map(({ value, label, disabled }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            disabled={disabled}
            onChange={() => props.onChange(value)}
          />
          {label}
        </label>
      ))}
    </div>
  );
}
