/** A figure's controls. Their values are kept by name in its frame, so that its address can carry them. */
import { useContext } from "preact/hooks";
import type { Option } from "../../ui";
import { clamp, type Xy } from "./scale";
import { FigureContext, useReport } from "./scope";

export interface Controlled<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

/** `read` returns nothing for text that is not `allowed`. The figure then says so, and shows `initial`. */
function useSetting<Value>(
  name: string,
  initial: Value,
  read: (text: string) => Value | undefined,
  allowed: string,
): Controlled<Value> {
  const { settings, set } = useContext(FigureContext);
  const text = settings[name];
  const value = text === undefined ? initial : read(text);
  const complaint = `In this address, “${name}” must be ${allowed}. The figure shows ${String(initial)} instead.`;
  useReport({ pending: false, slow: false, error: value === undefined ? new Error(complaint) : undefined });
  return { value: value === undefined ? initial : value, onChange: (next) => set(name, String(next)) };
}

/** A power of ten of which a few hundred, or more, span `range`. A drag lands on these, so its values can be copied. */
const grainOf = ([low, high]: Xy): number => 10 ** Math.floor(Math.log10((high - low) / 150));

const snapped = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(12));

const landed = (value: number, range: Xy): number => snapped(clamp(value, range), grainOf(range));

function numberIn(text: string | undefined, [low, high]: Xy, step: number): number | undefined {
  const value = text?.trim() ? Number(text) : NaN;
  return low <= value && value <= high ? snapped(value, step) : undefined;
}

/** A multiple of `step` within `range`. The result can be spread into a `Slider`. */
export function useNumber(
  name: string,
  initial: number,
  range: Xy,
  step = grainOf(range),
): Controlled<number> & { min: number; max: number; step: number } {
  const [min, max] = range;
  const { value, onChange } = useSetting(name, initial, (text) => numberIn(text, range, step), `from ${min} to ${max}`);
  return { value, onChange: (next) => onChange(snapped(next, step)), min, max, step };
}

/** Longer than any run that a figure replays. */
const LONGEST_RUN = 10_000;

/** A place in a run of `length` items, or its last. The run may not be known yet. It can be spread into a `Slider`. */
export function useIndex(
  name: string,
  initial: number,
  length: number,
): Controlled<number> & { min: number; max: number; format: (index: number) => string } {
  const { value, onChange } = useNumber(name, initial, [0, LONGEST_RUN], 1);
  const max = Math.max(1, length - 1);
  return {
    value: length > 0 ? Math.min(value, max) : value,
    onChange,
    min: 0,
    max,
    format: (index) => `${index} of ${max}`,
  };
}

/** A point within two ranges. The result can be spread into a `Handle`. */
export function usePoint(name: string, initial: Xy, x: Xy, y: Xy): { at: Xy; onMove: (to: Xy) => void; x: Xy; y: Xy } {
  const read = (text: string): Xy | undefined => {
    const [first, second, ...more] = text.split(",");
    const [across, up] = [numberIn(first, x, grainOf(x)), numberIn(second, y, grainOf(y))];
    return across === undefined || up === undefined || more.length > 0 ? undefined : [across, up];
  };
  const allowed = `two numbers, from ${x.join(" to ")} and from ${y.join(" to ")}`;
  const { value, onChange } = useSetting(name, initial, read, allowed);
  return { at: value, onMove: (to) => onChange([landed(to[0], x), landed(to[1], y)]), x, y };
}

/** One of `values`. The result can be spread into `Notches`. */
export function useChoice<Value extends string | number | boolean>(
  name: string,
  initial: NoInfer<Value>,
  values: readonly Value[],
): Controlled<Value> & { values: readonly Value[] } {
  const read = (text: string): Value | undefined => values.find((value) => String(value) === text);
  return { ...useSetting(name, initial, read, `one of ${values.join(", ")}`), values };
}

/** The value of one of `options`. The result can be spread into a `Segmented`. */
export function useOption<Value extends string>(
  name: string,
  initial: NoInfer<Value>,
  options: readonly Option<Value>[],
): Controlled<Value> & { options: readonly Option<Value>[] } {
  const { value, onChange } = useChoice(
    name,
    initial,
    options.map((option) => option.value),
  );
  return { value, onChange, options };
}
