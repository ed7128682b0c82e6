import type { JSX } from "preact";
import type { SamplesFigure } from "../../solver";
import { Slider } from "../../ui";
import {
  altitude,
  Controls,
  Given,
  Handle,
  Legend,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  useNumber,
  usePoint,
  useSums,
  type Xyz,
} from "../kit";
import { EAST, Ray, RayKeys } from "./Ray";
import { ONE_BLOCK } from "./scenarios";

function judgement({ inside, blocked }: SamplesFigure): [string, "green" | "orange" | "red"] {
  const [suspected, isBlocked] = [inside.includes(true), blocked.length > 0];
  if (suspected === isBlocked) return ["right", "green"];
  return isBlocked ? ["fooled", "red"] : ["cautious", "orange"];
}

/** A ray tested at a few points against a building or, with `expand`, against the expanded box. */
export function Samples({ expand }: { expand: boolean }): JSX.Element {
  const [uav, pieces] = [usePoint("uav", [100, 76], [60, 128], [10, 92]), useNumber("pieces", 6, [2, 30], 1)];
  const at: Xyz = [uav.at[0], 0, uav.at[1]];
  const sums = useSums("samples", ONE_BLOCK, { uav: at, pieces: pieces.value, expand });
  const [verdict, tone] = sums ? judgement(sums) : [];
  return (
    <>
      <Legend>
        <RayKeys expanded={expand} />
      </Legend>
      <Stage label="A ray past a building, from the side" x={EAST} y={altitude(95)}>
        <Ray ray={sums} />
        <Handle label="UAV" drone step={2} {...uav} />
      </Stage>
      <Side>
        <Controls>
          <Slider label="Pieces, U" {...pieces} />
        </Controls>
        <Readouts>
          <Readout label="The samples say" value={sums && (sums.inside.includes(true) ? "blocked" : "clear")} />
          <Readout label="The ray is" value={sums && (sums.blocked.length > 0 ? "blocked" : "clear")} />
          <Readout label="So the test is" value={verdict} tone={tone} />
          <Readout label="Spacing" value={sums?.spacing} unit="m" decimals={1} tone="blue" />
          {expand && <Readout label="Margin" value={sums?.margin} unit="m" tone="orange" />}
        </Readouts>
      </Side>
      <Parameters scenario={ONE_BLOCK} uses={["nodes", "obstacles"]}>
        <Given name="UAV">{place(at)}</Given>
      </Parameters>
    </>
  );
}
