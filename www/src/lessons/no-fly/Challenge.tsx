import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { SLALOM } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(SLALOM, "no-fly").value?.plan;
  return (
    <PathChallenge
      scenario={SLALOM}
      initial={[
        [-150, -70, 30],
        [0, 0, 30],
        [60, -10, 30],
        [150, 70, 30],
      ]}
      x={east(-195, 195)}
      y={north(-115, 115)}
      step={2}
      fixedCount
      rival={{ name: "the paper’s method", plan, share: 0.98 }}
      praise="Every metre of the flight is legal. With so few waypoints, you had to hold them well off the zones."
    />
  );
}
