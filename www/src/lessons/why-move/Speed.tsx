import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Bars,
  Controls,
  Drone,
  east,
  Flight,
  Key,
  Legend,
  NodeKeys,
  north,
  Panels,
  Parameters,
  RATE,
  Side,
  Site,
  Stage,
  useNumber,
  usePlan,
} from "../kit";
import { loopAt } from "./scenarios";

export function Speed(): JSX.Element {
  const speed = useNumber("speed", 8, [0, 50], 2);
  const scenario = loopAt(speed.value);
  const parked = usePlan(loopAt(0), "auto", 0).value?.plan;
  const { value, stale } = usePlan(scenario, "auto", 0);
  const spot = parked?.waypoints[0];
  return (
    <>
      <Legend>
        <NodeKeys scenario={scenario} />
        <Key tone="grey" shape="dot">
          Best place to park
        </Key>
      </Legend>
      <Panels stale={stale}>
        <Stage label="The loop from above" x={east(0, 600)} y={north(-20, 380)}>
          <Drone at={spot && [spot[1], spot[2]]} tone="grey" />
          <Flight plan={value?.plan} />
          <Site scenario={scenario} />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Top speed" unit="m/s" {...speed} />
        </Controls>
        <Panels stale={stale}>
          <Bars
            title={`Least rate (${RATE})`}
            most={1.8}
            bars={[
              { label: "Parked", value: parked?.report?.min_rate, tone: "grey" },
              { label: "Flying", value: value?.plan.report?.min_rate, tone: "purple" },
            ]}
          />
        </Panels>
      </Side>
      <Parameters scenario={scenario} uses={["link", "nodes", "ends", "altitude", "goal"]} />
    </>
  );
}
