import type { JSX } from "preact";
import { east, north, PathChallenge, usePlan } from "../kit";
import { BLOCK_DESCENT, FOUR_NODES } from "./scenarios";

export function Challenge(): JSX.Element {
  const plan = usePlan(FOUR_NODES, BLOCK_DESCENT).value?.plan;
  return (
    <PathChallenge
      scenario={FOUR_NODES}
      initial={[
        [120, 200, 50],
        [240, 200, 50],
        [360, 200, 50],
        [480, 200, 50],
      ]}
      x={east(-30, 630)}
      y={north(0, 420)}
      step={5}
      rival={{ name: "block descent", plan, share: 1.05 }}
      praise="You have beaten a published algorithm by hand. Each time you moved a waypoint the schedule moved with it, so you were taking joint steps."
    />
  );
}
