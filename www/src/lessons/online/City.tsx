import type { JSX } from "preact";
import { Segmented, Slider } from "../../ui";
import {
  Buildings,
  Controls,
  Given,
  Handle,
  Key,
  Legend,
  Nodes,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  useNumber,
  useOption,
  usePoint,
  useQuick,
  useSums,
} from "../kit";
import { Rays } from "./Rays";
import { EAST, ENVIRONMENTS, MISSION, NORTH } from "./scenarios";
import { AnotherCity, Town, useCity } from "./Town";

export function City(): JSX.Element {
  const [environment, seed] = [useOption("town", "urban", ENVIRONMENTS), useCity(1)];
  const [uav, height] = [
    usePoint("uav", [150, 150], EAST.range, NORTH.range),
    useNumber("altitude", 50, [50, 300], 10),
  ];
  const city = useQuick("randomCity", [MISSION, environment.value, seed.value]);
  const sight = useSums("sight", city, { uav: [...uav.at, height.value] });
  const clear = sight?.blocked.filter((parts) => parts.length === 0).length;
  return (
    <>
      <Legend>
        <Key tone="grey" shape="area">
          Building (stronger is taller)
        </Key>
        <Key tone="green">Clear ray</Key>
        <Key tone="red">Ray inside a building</Key>
      </Legend>
      <Stage label="A random city from above; taller buildings are shaded more strongly" x={EAST} y={NORTH}>
        <Buildings scenario={city} />
        <Rays scenario={MISSION} sight={sight} uav={uav.at} />
        <Nodes scenario={MISSION} />
        <Handle label="UAV" drone step={10} {...uav} />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Altitude" unit="m" {...height} />
          <Segmented label="Kind of city" {...environment} />
          <AnotherCity {...seed} />
        </Controls>
        <Readouts>
          <Readout label="City number" value={seed.value} decimals={0} />
          <Readout label="Nodes in sight" value={clear} unit={`of ${MISSION.nodes.length}`} decimals={0} tone="green" />
        </Readouts>
      </Side>
      <Parameters scenario={MISSION} uses={["nodes"]}>
        <Given name="UAV">{place([...uav.at, height.value])}</Given>
        <Town environment={environment.value} />
      </Parameters>
    </>
  );
}
