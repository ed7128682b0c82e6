import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { PAST_ONE } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(PAST_ONE, "rician").value?.plan;
  return (
    <PathChallenge
      scenario={PAST_ONE}
      initial={[
        [110, 320, 100],
        [230, 160, 100],
        [620, 310, 100],
      ]}
      x={east(-60, 1060)}
      y={north(-50, 600)}
      ceiling={500}
      step={10}
      rival={{ name: "the paper’s method", plan, share: 0.9 }}
      praise="You flew further from the node and collected more, because the angle was worth more than the distance."
    />
  );
}
