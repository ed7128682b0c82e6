import type { JSX } from "preact";
import { Slider } from "../../ui";
import { Contest, east, north, useNumber } from "../kit";
import { lasting } from "./scenarios";

export function Promises(): JSX.Element {
  const duration = useNumber("duration", 16, [14, 30], 2);
  return (
    <Contest
      scenario={lasting(duration.value)}
      naive={["blockage-los", "Ignoring shadows"]}
      aware={["blockage", "Blockage-aware"]}
      x={east(-12, 112)}
      y={north(-12, 95)}
      detail={{ topRate: 25 }}
    >
      <Slider label="Length of the flight" unit="s" {...duration} />
    </Contest>
  );
}
