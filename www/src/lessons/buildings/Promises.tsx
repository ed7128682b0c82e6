import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Duel, east, north } from "../kit";
import { TWO_BUILDINGS } from "./scenarios";

export function Promises(): JSX.Element {
  const [duration, setDuration] = useState(16);
  return (
    <>
      <Duel
        scenario={{ ...TWO_BUILDINGS, mission: { goal: "max_min_rate", duration, slots: 2 * duration } }}
        naive={["blockage-los", "Ignoring shadows"]}
        aware={["blockage", "Blockage-aware"]}
        x={east(-12, 112)}
        y={north(-12, 95)}
        detail={{ topRate: 25 }}
      />
      <Controls>
        <Slider
          label="Length of the flight"
          min={14}
          max={30}
          step={2}
          unit="s"
          value={duration}
          onChange={setDuration}
        />
      </Controls>
    </>
  );
}
