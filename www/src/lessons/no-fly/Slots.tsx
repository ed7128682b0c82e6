import type { JSX } from "preact";
import { Segmented, Slider } from "../../ui";
import {
  Box,
  Controls,
  Disc,
  Dot,
  east,
  Key,
  Legend,
  Line,
  north,
  Parameters,
  Readout,
  Readouts,
  Side,
  Site,
  Stage,
  useNumber,
  useOption,
  useSums,
} from "../kit";
import { CROSSING } from "./scenarios";

const EAST = east(-170, 170);
const LENGTHS = [
  { value: "equal", label: "Equal slots" },
  { value: "free", label: "Free slots" },
];

export function Slots(): JSX.Element {
  const [slots, lengths] = [useNumber("slots", 8, [4, 16], 1), useOption("lengths", "equal", LENGTHS)];
  const sums = useSums("detour", CROSSING, { slots: slots.value, free: lengths.value === "free" });
  const eastOf = (waypoint: number): number => sums?.waypoints[waypoint]?.[0] ?? 0;
  return (
    <>
      <Legend>
        <Key tone="red" shape="area">
          No-fly zone
        </Key>
        <Key tone="orange" shape="dashed">
          Each slot’s expanded circle
        </Key>
        <Key tone="blue" shape="dot">
          Waypoints
        </Key>
      </Legend>
      <Stage label="The way past the zone, from above" x={EAST} y={north(-20, 80)}>
        {sums?.radii.map((radius, slot) => (
          <Disc key={slot} at={[0, 0]} radius={radius} tone="orange" opacity={0} width={1} dashed />
        ))}
        <Site scenario={{ ...CROSSING, nodes: [] }} />
        <Line points={sums?.waypoints} tone="blue" />
        {sums?.waypoints.map((point, index) => (
          <Dot key={index} at={point} tone="blue" />
        ))}
      </Stage>
      <Stage
        label="The length of each slot, under where it is flown"
        x={EAST}
        y={{ range: [0, 4], label: "Slot length, δ (s)" }}
        height={70}
      >
        {sums?.slots.map((length, slot) => (
          <Box
            key={slot}
            corners={[
              [eastOf(slot), 0],
              [eastOf(slot + 1), length],
            ]}
            tone="blue"
            width={1.25}
          />
        ))}
      </Stage>
      <Side>
        <Controls>
          <Slider label="Number of slots" {...slots} />
          <Segmented label="Slot lengths" {...lengths} />
        </Controls>
        <Readouts>
          <Readout label="Shortest slot" value={sums && Math.min(...sums.slots)} unit="s" />
          <Readout label="Longest slot" value={sums && Math.max(...sums.slots)} unit="s" />
          <Readout label="Length of the path" value={sums?.distance} unit="m" decimals={1} tone="blue" />
        </Readouts>
      </Side>
      <Parameters scenario={CROSSING} uses={["obstacles", "ends", "speed"]} />
    </>
  );
}
