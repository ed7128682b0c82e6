import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Field, type FieldProps } from "./Field";
import { parseNumber } from "./format";

export interface NumberFieldProps extends FieldProps {
  value: number | null | undefined;
  /** Called on Enter, on leaving the field and on an arrow key; never with a half-typed number. */
  onChange: (value: number) => void;
  /** Makes the field optional: called when it is emptied. */
  onClear?: () => void;
  unit?: string;
  placeholder?: string;
  min?: number;
  max?: number;
  /** What an arrow key adds. With Shift it adds ten times as much. */
  step?: number;
  integer?: boolean;
}

/** Drops the noise of binary arithmetic: 0.1 + 0.2 becomes 0.3. */
const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(12)));

function objection(value: number, { min = -Infinity, max = Infinity, integer }: NumberFieldProps): string | undefined {
  if (integer && !Number.isInteger(value)) return "Enter a whole number.";
  if (value < min) return `Enter ${min} or more.`;
  if (value > max) return `Enter ${max} or less.`;
  return undefined;
}

/** A number with its unit. It accepts a decimal comma, and keeps what was typed until it is a number. */
export function NumberField(props: NumberFieldProps): JSX.Element {
  const { value, onChange, onClear, unit, placeholder, min = -Infinity, max = Infinity, step = 1 } = props;
  // A draft belongs to the value it was typed over, so that an undo or a drag replaces it.
  const [typed, setTyped] = useState<{ text: string; over: typeof value; error?: string }>();
  const draft = typed?.over === value ? typed : undefined;
  if (typed && !draft) setTyped(undefined);

  function commit(text: string): void {
    const number = parseNumber(text);
    const cleared = onClear && text.trim() === "";
    const error = number === undefined ? "Enter a number, such as 12.5." : objection(number, props);
    if (error && !cleared) return setTyped({ text, over: value, error });
    setTyped(undefined);
    if (number === undefined) onClear?.();
    else if (number !== value) onChange(number);
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const text = event.currentTarget.value;
    if (event.key === "Enter" && draft) commit(text);
    if (event.key === "Escape" && draft) {
      event.preventDefault();
      event.stopPropagation();
      setTyped(undefined);
    }
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      const change = (event.key === "ArrowUp" ? step : -step) * (event.shiftKey ? 10 : 1);
      const from = parseNumber(text) ?? value ?? parseNumber(placeholder ?? "") ?? 0;
      commit(String(Math.min(max, Math.max(min, tidy(from + change)))));
    }
  }

  const label = (
    <>
      {props.label}
      {unit && <span class="visually-hidden"> ({unit})</span>}
    </>
  );
  return (
    <Field {...props} label={label} error={draft?.error ?? props.error}>
      {(attributes) => (
        <div class="ui-input">
          <input
            {...attributes}
            type="text"
            // A phone's decimal keypad has no minus sign.
            inputMode={min >= 0 ? "decimal" : "text"}
            autocomplete="off"
            spellcheck={false}
            placeholder={placeholder}
            value={draft?.text ?? (value == null ? "" : String(tidy(value)))}
            onInput={(event) => setTyped({ text: event.currentTarget.value, over: value })}
            onBlur={(event) => draft && commit(event.currentTarget.value)}
            onKeyDown={onKeyDown}
          />
          {unit && (
            <span class="ui-unit" aria-hidden="true">
              {unit}
            </span>
          )}
        </div>
      )}
    </Field>
  );
}
