import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Controls, Duel, east, north } from "../kit";
import { OutageSlider } from "./OutageSlider";
import { PAST_ONE, withFading } from "./scenarios";

export function Promises(): JSX.Element {
  const [outage, setOutage] = useState(0.01);
  return (
    <>
      <Duel
        scenario={withFading(PAST_ONE, { outage })}
        naive={["rician-los", "Ignoring fading"]}
        aware={["rician", "Outage-aware"]}
        x={east(-60, 1060)}
        y={north(-50, 600)}
        detail={{ ceiling: 400 }}
      />
      <Controls>
        <OutageSlider value={outage} onChange={setOutage} />
      </Controls>
    </>
  );
}
