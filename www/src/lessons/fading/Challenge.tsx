import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { PAST_ANOTHER } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(PAST_ANOTHER, "rician").value?.plan;
  return (
    <PathChallenge
      scenario={PAST_ANOTHER}
      initial={[
        [340, 120, 100],
        [620, 20, 100],
        [790, 190, 100],
      ]}
      x={east(-60, 1060)}
      y={north(-150, 560)}
      ceiling={500}
      step={10}
      rival={{ name: "the paper’s method", plan, share: 0.9 }}
      praise="You flew higher, and so further from the node, and collected more, because the angle was worth more than the distance."
    />
  );
}
