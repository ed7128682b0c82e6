import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Duel } from "../kit";
import { EAST, missionOf, NORTH } from "./scenarios";

export function Offline(): JSX.Element {
  const [duration, setDuration] = useState(10);
  return (
    <>
      <Duel
        scenario={missionOf(duration)}
        naive={["hybrid-los", "Assuming clear rays"]}
        aware={["hybrid", "Playing the odds"]}
        x={EAST}
        y={NORTH}
        detail={{ ceiling: 150 }}
      />
      <Controls>
        <Slider
          label="Length of the flight"
          min={8}
          max={26}
          step={2}
          unit="s"
          value={duration}
          onChange={setDuration}
        />
      </Controls>
    </>
  );
}
