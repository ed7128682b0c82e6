import type { JSX } from "preact";
import { Climb, east, Given, Nodes, Parameters, plain, RATE, useSums, useWalk } from "../kit";
import { TWO_HILLS } from "./scenarios";

const EAST = east(0, 600);

export function Sca(): JSX.Element {
  const walk = useWalk("east", 270, EAST.range, 0.01);
  const step = useSums("sca", TWO_HILLS, { at: walk.at, range: EAST.range });
  return (
    <>
      <Climb
        walk={walk}
        step={step}
        x={EAST}
        y={{ range: [0, 3.6], label: `Mean rate (${RATE})` }}
        stride={10}
        decimals={3}
      >
        <Nodes scenario={TWO_HILLS} side />
      </Climb>
      <Parameters scenario={TWO_HILLS} uses={["link", "nodes", "altitude"]}>
        <Given name="UAV">{plain(walk.at)} m east</Given>
      </Parameters>
    </>
  );
}
