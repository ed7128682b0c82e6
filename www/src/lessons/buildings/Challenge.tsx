import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { STREET } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(STREET, "auto").value?.plan;
  return (
    <PathChallenge
      scenario={STREET}
      initial={[
        [30, 10, 30],
        [75, 10, 30],
        [120, 10, 30],
      ]}
      x={east(-12, 162)}
      y={north(-15, 85)}
      ceiling={90}
      step={2}
      rival={{ name: "the solver", plan, share: 0.75 }}
      praise="Getting out of the shadows mattered far more than getting close."
    />
  );
}
