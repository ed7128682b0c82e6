import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Scenario } from "../../solver";
import { Slider } from "../../ui";
import { Bars, Controls, Drone, east, Flight, north, Panels, RATE, Site, Stage, usePlan } from "../kit";
import { THREE_NODES } from "./scenarios";

/** A closed loop that may start anywhere. The least speed that a scenario may have stands for none. */
const loopAt = (speed: number): Scenario => ({
  ...THREE_NODES,
  uav: { min_altitude: 50, max_altitude: 50, max_speed: Math.max(0.001, speed) },
});

export function Speed(): JSX.Element {
  const [speed, setSpeed] = useState(8);
  const parked = usePlan(loopAt(0), "auto").value?.plan;
  const { value, stale } = usePlan(loopAt(speed), "auto");
  const spot = parked?.waypoints[0];
  return (
    <>
      <Panels stale={stale}>
        <Stage label="The best loop from above" x={east(0, 600)} y={north(-20, 380)}>
          <Drone at={spot && [spot[1], spot[2]]} tone="grey" />
          <Flight plan={value?.plan} />
          <Site scenario={loopAt(speed)} />
        </Stage>
        <Bars
          title={`Least rate (${RATE})`}
          most={1.8}
          bars={[
            { label: "Parked", value: parked?.report?.min_rate, tone: "grey" },
            { label: "Flying", value: value?.plan.report?.min_rate, tone: "purple" },
          ]}
        />
      </Panels>
      <Controls>
        <Slider label="Top speed" min={0} max={50} step={2} unit="m/s" value={speed} onChange={setSpeed} />
      </Controls>
    </>
  );
}
