import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SamplesFigure } from "../../solver";
import { Slider } from "../../ui";
import {
  altitude,
  Box,
  Buildings,
  Controls,
  Dot,
  east,
  fromSide,
  Handle,
  Line,
  Nodes,
  Readout,
  Readouts,
  Stage,
  useSums,
  type Xy,
} from "../kit";
import { ONE_BLOCK } from "./scenarios";

function judgement({ inside, blocked }: SamplesFigure): [string, "green" | "orange" | "red"] {
  const [suspected, isBlocked] = [inside.includes(true), blocked.length > 0];
  if (suspected === isBlocked) return ["right", "green"];
  return isBlocked ? ["fooled", "red"] : ["cautious", "orange"];
}

/** A ray tested at a few points against a building or, with `expand`, against the expanded box. */
export function Samples({ expand }: { expand: boolean }): JSX.Element {
  const [[x, z], setUav] = useState<Xy>([100, 76]);
  const [pieces, setPieces] = useState(6);
  const sums = useSums("samples", ONE_BLOCK, { uav: [x, 0, z], pieces, expand });
  const [verdict, tone] = sums ? judgement(sums) : [];
  return (
    <>
      <Stage label="A ray past a building, from the side" x={east(-8, 132)} y={altitude(95)}>
        {expand && (
          <Box
            corners={sums && [fromSide(sums.tested[0]), fromSide(sums.tested[1])]}
            tone="orange"
            width={1.5}
            opacity={0.1}
            dashed
          />
        )}
        <Buildings scenario={ONE_BLOCK} side />
        <Line
          points={[
            [0, 0],
            [x, z],
          ]}
          tone="blue"
          width={1.5}
        />
        {sums?.blocked.map((part, index) => (
          <Line key={index} points={part.map(fromSide)} tone="red" width={5} />
        ))}
        {sums?.samples.map((point, index) => (
          <Dot
            key={index}
            at={fromSide(point)}
            tone={sums.inside[index] ? "orange" : "blue"}
            hollow={!sums.inside[index]}
            size={sums.inside[index] ? 5.5 : 3.5}
          />
        ))}
        <Nodes scenario={ONE_BLOCK} side />
        <Handle label="UAV" drone at={[x, z]} x={[60, 128]} y={[10, 92]} step={2} onMove={setUav} />
      </Stage>
      <Controls>
        <Slider label="Pieces, U" min={2} max={30} value={pieces} onChange={setPieces} />
      </Controls>
      <Readouts>
        <Readout label="Spacing" value={sums?.spacing} unit="m" decimals={1} tone="blue" />
        {expand && <Readout label="Margin" value={sums?.margin} unit="m" tone="orange" />}
        <Readout label="The samples say" value={sums && (sums.inside.includes(true) ? "blocked" : "clear")} />
        <Readout label="The ray is" value={sums && (sums.blocked.length > 0 ? "blocked" : "clear")} />
        <Readout label="So the test is" value={verdict} tone={tone} />
      </Readouts>
    </>
  );
}
