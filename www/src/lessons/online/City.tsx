import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Environment } from "../../solver";
import { Button, Segmented, Slider } from "../../ui";
import { Buildings, Controls, Handle, Nodes, Readout, Readouts, Stage, useQuick, useSums, type Xy } from "../kit";
import { Rays } from "./Rays";
import { EAST, ENVIRONMENTS, MISSION, NORTH } from "./scenarios";

export function City(): JSX.Element {
  const [environment, setEnvironment] = useState<Environment>("urban");
  const [seed, setSeed] = useState(1);
  const [at, setAt] = useState<Xy>([150, 150]);
  const [height, setHeight] = useState(50);
  const city = useQuick("randomCity", [MISSION, environment, seed]);
  const sight = useSums("sight", city, { uav: [...at, height] });
  const clear = sight?.blocked.filter((parts) => parts.length === 0).length;
  return (
    <>
      <Stage label="A random city from above; taller buildings are shaded more strongly" x={EAST} y={NORTH}>
        <Buildings scenario={city} />
        <Rays scenario={MISSION} sight={sight} uav={at} />
        <Nodes scenario={MISSION} />
        <Handle label="UAV" drone at={at} x={EAST.range} y={NORTH.range} step={10} onMove={setAt} />
      </Stage>
      <Controls>
        <Slider label="Altitude" min={50} max={300} step={10} unit="m" value={height} onChange={setHeight} />
        <Segmented label="Kind of city" options={ENVIRONMENTS} value={environment} onChange={setEnvironment} />
        <Button icon={Dices} onClick={() => setSeed(seed + 1)}>
          Another city
        </Button>
      </Controls>
      <Readouts>
        <Readout label="City number" value={seed} decimals={0} />
        <Readout label="Nodes in sight" value={clear} unit={`of ${MISSION.nodes.length}`} decimals={0} tone="green" />
      </Readouts>
    </>
  );
}
