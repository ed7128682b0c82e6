import type { JSX } from "preact";
import { Contest, east, north } from "../kit";
import { OutageSlider, useOutage } from "./OutageSlider";
import { PAST_ONE, withFading } from "./scenarios";

export function Promises(): JSX.Element {
  const outage = useOutage();
  return (
    <Contest
      scenario={withFading(PAST_ONE, { outage: outage.value })}
      naive={["rician-los", "Ignoring fading"]}
      aware={["rician", "Outage-aware"]}
      x={east(-60, 1060)}
      y={north(-50, 600)}
      detail={{ ceiling: 400 }}
    >
      <OutageSlider {...outage} />
    </Contest>
  );
}
