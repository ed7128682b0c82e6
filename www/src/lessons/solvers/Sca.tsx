import type { JSX } from "preact";
import { east, Nodes, RATE, useSums } from "../kit";
import { Climb, useWalk } from "./Climb";
import { TWO_HILLS } from "./scenarios";

const EAST = east(0, 600);

export function Sca(): JSX.Element {
  const [walk, setWalk] = useWalk(270);
  const step = useSums("sca", TWO_HILLS, { at: walk.at, range: EAST.range });
  return (
    <Climb
      walk={walk}
      onChange={setWalk}
      step={step}
      x={EAST}
      y={{ range: [0, 3.6], label: `Mean rate (${RATE})` }}
      limits={EAST.range}
      stride={10}
      decimals={3}
    >
      <Nodes scenario={TWO_HILLS} side />
    </Climb>
  );
}
