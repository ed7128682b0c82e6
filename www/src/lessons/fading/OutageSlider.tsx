import type { JSX } from "preact";
import { Slider } from "../../ui";

const OUTAGES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1];

export const percent = (chance: number): string => `${Number((100 * chance).toPrecision(3))}%`;

export function OutageSlider({ value, onChange }: { value: number; onChange: (outage: number) => void }): JSX.Element {
  return (
    <Slider
      label="Outage allowed, ε"
      min={0}
      max={OUTAGES.length - 1}
      value={OUTAGES.indexOf(value)}
      format={() => percent(value)}
      onChange={(index) => onChange(OUTAGES[index] ?? value)}
    />
  );
}
