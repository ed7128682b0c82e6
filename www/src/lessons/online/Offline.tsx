import type { JSX } from "preact";
import { Slider } from "../../ui";
import { Contest, useNumber } from "../kit";
import { DURATION, EAST, missionOf, NORTH } from "./scenarios";

export function Offline(): JSX.Element {
  const duration = useNumber("duration", 10, [8, DURATION], 2);
  return (
    <Contest
      scenario={missionOf(duration.value)}
      naive={["hybrid-los", "Assuming clear rays"]}
      aware={["hybrid", "Playing the odds"]}
      x={EAST}
      y={NORTH}
      detail={{ ceiling: 150 }}
    >
      <Slider label="Length of the flight" unit="s" {...duration} />
    </Contest>
  );
}
