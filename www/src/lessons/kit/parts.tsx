/** What stands round a figure's stages: panels, a legend, controls, readouts and bars. */
import type { ComponentChildren, JSX } from "preact";
import { Slider } from "../../ui";
import { clamp } from "./scale";
import type { Controlled } from "./settings";
import { paint, type Tone } from "./tones";

interface Parent {
  children: ComponentChildren;
}

/** Stages side by side, or one above the other where there is no room. `stale` dims them. */
export function Panels({ stale, children }: Parent & { stale?: boolean }): JSX.Element {
  return <div class={stale ? "figure-panels figure-stale" : "figure-panels"}>{children}</div>;
}

/** The controls and readouts, which stand beside the stages where there is room. */
export function Side({ children }: Parent): JSX.Element {
  return <div class="figure-side">{children}</div>;
}

/** A slider that stops at each of `values`. */
export function Notches<Value extends number | string>(
  props: Controlled<Value> & { label: string; values: readonly Value[]; format?: (value: Value) => string },
): JSX.Element {
  const { label, value, values, onChange, format } = props;
  return (
    <Slider
      label={label}
      min={0}
      max={values.length - 1}
      value={values.indexOf(value)}
      format={() => format?.(value) ?? value.toLocaleString("en")}
      onChange={(index) => onChange(values[index] ?? value)}
    />
  );
}

export function Controls({ children }: Parent): JSX.Element {
  return <div class="figure-controls">{children}</div>;
}

export function Legend({ children }: Parent): JSX.Element {
  return <ul class="figure-legend">{children}</ul>;
}

/** An entry of a legend. */
export function Key(props: Parent & { tone: Tone; shape?: "line" | "dashed" | "dot" | "area" }): JSX.Element {
  return (
    <li>
      <span class={`figure-key figure-key-${props.shape ?? "line"}`} style={paint(props.tone)} />
      {props.children}
    </li>
  );
}

export function Readouts({ children }: Parent): JSX.Element {
  return <dl class="figure-readouts">{children}</dl>;
}

export interface ReadoutProps {
  label: ComponentChildren;
  /** A number, a word, or nothing while the answer is on its way. */
  value: number | string | undefined;
  unit?: string;
  decimals?: number;
  tone?: Exclude<Tone, number>;
}

export const RATE = "bit/s/Hz";

/** A fixed number of decimals, so that a readout holds still while its figure is dragged. */
export function fixed(value: number | undefined, decimals = 2): string {
  if (value == null) return "–";
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, "")
    .replace("-", "−");
}

export function Readout({ label, value, unit = "", decimals, tone = "ink" }: ReadoutProps): JSX.Element {
  const attached = unit === "°" || unit === "%";
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <b style={paint(tone)}>
          {typeof value === "string" ? value : fixed(value, decimals)}
          {attached && value !== undefined && unit}
        </b>
        {!attached && unit && ` ${unit}`}
      </dd>
    </div>
  );
}

export interface Bar {
  label: string;
  value: number | undefined;
  tone: Tone;
  /** Draws an outline only: a promise, not a result. */
  hollow?: boolean;
}

/** Labelled bars that are full at `most`. */
export function Bars(props: { title: string; bars: Bar[]; most: number; decimals?: number }): JSX.Element {
  return (
    <div class="figure-bars">
      <p>{props.title}</p>
      <dl>
        {props.bars.map(({ label, value, tone, hollow }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <span class="figure-track">
                <span
                  class={hollow ? "figure-bar figure-bar-hollow" : "figure-bar"}
                  style={{ ...paint(tone), width: `${100 * clamp((value ?? 0) / props.most, [0, 1])}%` }}
                />
              </span>
              <b>{fixed(value, props.decimals)}</b>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
