import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Box,
  Controls,
  east,
  fixed,
  Given,
  Handle,
  Key,
  Label,
  Legend,
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Stage,
  useNumber,
  useSums,
  type Axis,
} from "../kit";
import { overflight } from "./scenarios";

const EAST = east(-180, 180);
const POWER: Axis = { range: [0, 6], label: "Power, over its average" };

/** Half the width of a slot's column, in metres. */
const HALF = 18;

export function Water(): JSX.Element {
  const [node, power] = [useNumber("node", 0, [-160, 160]), useNumber("power", 0, [-10, 20], 1)];
  const scenario = overflight(node.value, power.value);
  const sums = useSums("water", scenario, {});
  return (
    <>
      <Legend>
        <Key tone="grey" shape="area">
          Floor, d²/γ
        </Key>
        <Key tone="blue" shape="area">
          The slot’s power, p
        </Key>
        <Key tone="purple" shape="dashed">
          Water level, L
        </Key>
      </Legend>
      <Stage label="Each slot's floor and power, at its waypoint" x={EAST} y={POWER} height={250}>
        <Rule y={sums?.level ?? undefined} tone="purple" width={1.5} />
        {sums?.places.map((x, slot) => {
          const [floor = 0, poured = 0] = [sums.floors[slot], sums.powers[slot]];
          return (
            <g key={slot}>
              <Box
                corners={[
                  [x - HALF, 0],
                  [x + HALF, floor],
                ]}
                opacity={0.35}
              />
              <Box
                corners={[
                  [x - HALF, floor],
                  [x + HALF, floor + poured],
                ]}
                tone="blue"
                opacity={0.35}
              />
              <Label at={[x, Math.min(floor + poured, 5.4)]} tone="blue" gap={4}>
                {fixed(poured, 1)}
              </Label>
            </g>
          );
        })}
        <Handle
          label="Node"
          text="N"
          at={[node.value, 0]}
          x={[node.min, node.max]}
          step={10}
          onMove={([to]) => node.onChange(to)}
        />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Average power" unit="dBm" {...power} />
        </Controls>
        <Readouts>
          <Readout label="At even power" value={sums?.before} unit={RATE} decimals={3} />
          <Readout label="After the step" value={sums?.after} unit={RATE} decimals={3} tone="blue" />
          <Readout label="Water level" value={sums?.level ?? undefined} tone="purple" />
        </Readouts>
      </Side>
      <Parameters scenario={scenario} uses={["link", "nodes", "ends", "slots"]}>
        <Given name="Peak power">{fixed(sums?.peak)} times the average</Given>
      </Parameters>
    </>
  );
}
