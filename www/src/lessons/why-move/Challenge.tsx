import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { HURRIED } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(HURRIED, "auto").value?.plan;
  return (
    <PathChallenge
      scenario={HURRIED}
      initial={[
        [150, 200, 50],
        [300, 200, 50],
        [450, 200, 50],
      ]}
      x={east(-30, 630)}
      y={north(-20, 380)}
      step={5}
      rival={{ name: "the solver", plan, share: 0.98 }}
      praise="You are within 2% of the solver, or ahead of it. Its path turns short of each node too: the last few metres cost more time than they earn."
    />
  );
}
