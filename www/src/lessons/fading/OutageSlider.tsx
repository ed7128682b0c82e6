import type { JSX } from "preact";
import { Notches, percent, useChoice, type Controlled } from "../kit";

const OUTAGES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1];

export const useOutage = (): Controlled<number> => useChoice("outage", 0.01, OUTAGES);

export function OutageSlider(outage: Controlled<number>): JSX.Element {
  return <Notches label="Outage allowed, ε" values={OUTAGES} format={percent} {...outage} />;
}
