import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Segmented, Slider } from "../../ui";
import { Box, Controls, Disc, Dot, east, Line, north, Readout, Readouts, Site, Stage, useSums } from "../kit";
import { CROSSING } from "./scenarios";

const EAST = east(-170, 170);
const LENGTHS = [
  { value: "equal", label: "Equal slots" },
  { value: "free", label: "Free slots" },
];

export function Slots(): JSX.Element {
  const [slots, setSlots] = useState(8);
  const [lengths, setLengths] = useState("equal");
  const sums = useSums("detour", CROSSING, { slots, free: lengths === "free" });
  const eastOf = (waypoint: number): number => sums?.waypoints[waypoint]?.[0] ?? 0;
  return (
    <>
      <Stage label="The way past the zone, from above" x={EAST} y={north(-20, 90)}>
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
        height={100}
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
      <Controls>
        <Slider label="Number of slots" min={4} max={16} value={slots} onChange={setSlots} />
        <Segmented label="Slot lengths" options={LENGTHS} value={lengths} onChange={setLengths} />
      </Controls>
      <Readouts>
        <Readout label="Length of the path" value={sums?.distance} unit="m" decimals={1} tone="blue" />
        <Readout label="Shortest slot" value={sums && Math.min(...sums.slots)} unit="s" />
        <Readout label="Longest slot" value={sums && Math.max(...sums.slots)} unit="s" />
      </Readouts>
    </>
  );
}
