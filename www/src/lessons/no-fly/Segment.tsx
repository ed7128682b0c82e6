import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui";
import { Controls, Disc, east, Handle, Label, Line, north, Readout, Readouts, Stage, useSums, type Xy } from "../kit";
import { ONE_ZONE, RADIUS } from "./scenarios";

const [EAST, NORTH] = [east(-90, 90), north(-65, 75)];
const CENTRE: Xy = [0, 0];

/** Where to write the name of a radius. */
const halfway = ([x, y]: Xy): Xy => [x / 2, y / 2];

/** Two waypoints that the core keeps legal: outside the zone or, with `expand`, outside the expanded circle. */
export function Segment({ expand, initial }: { expand: boolean; initial: [Xy, Xy] }): JSX.Element {
  const [wanted, setWanted] = useState({ ends: initial, held: 0 });
  const [slot, setSlot] = useState(2);
  const sums = useSums("segment", ONE_ZONE, { ...wanted, slot, expand });
  const ends = sums?.ends ?? initial;
  const isCut = (sums?.cut.length ?? 0) > 0;
  return (
    <>
      <Stage label="Two waypoints beside a no-fly zone" x={EAST} y={NORTH}>
        {expand && <Disc at={CENTRE} radius={sums?.radius} tone="orange" opacity={0.07} dashed />}
        <Disc at={CENTRE} radius={RADIUS} />
        {expand && sums ? (
          <>
            <Line points={[CENTRE, ends[1]]} tone="orange" width={1.5} />
            <Label at={halfway(ends[1])} tone="orange" side="right" gap={6} symbol>
              {Math.abs(Math.hypot(...ends[1]) - sums.radius) < 0.05 && (
                <>
                  R
                  <tspan dy={4} font-size={11}>
                    exp
                  </tspan>
                </>
              )}
            </Label>
            <Line points={[CENTRE, sums.nearest]} tone="red" width={1.5} />
            <Label at={halfway(sums.nearest)} tone="red" side="left" gap={5} symbol>
              {sums.clearance < 0.05 && "R"}
            </Label>
          </>
        ) : (
          <Label at={CENTRE} tone="red" side="below" gap={0}>
            No-fly zone
          </Label>
        )}
        <Line points={ends} tone="blue" width={3} />
        <Line points={sums?.cut} tone="red" width={6} />
        {ends.map((end, held) => (
          <Handle
            key={held}
            label={`Waypoint ${held + 1}`}
            text={String(held + 1)}
            tone="blue"
            at={end}
            x={EAST.range}
            y={NORTH.range}
            step={2}
            onMove={(to) => setWanted({ ends: held ? [ends[0], to] : [to, ends[1]], held })}
          />
        ))}
      </Stage>
      <Controls>
        <Slider
          label="Slot length, δ"
          min={0.2}
          max={3}
          step={0.1}
          value={slot}
          onChange={setSlot}
          format={(value) => `${value.toFixed(1)} s`}
        />
      </Controls>
      <Readouts>
        <Readout label="Longest step" value={sums?.step} unit="m" decimals={0} tone="blue" />
        {expand && <Readout label="Expanded radius" value={sums?.radius} unit="m" decimals={1} tone="orange" />}
        <Readout
          label={isCut ? "Cuts the zone by" : "Clears the zone by"}
          value={sums && Math.abs(sums.clearance)}
          unit="m"
          decimals={1}
          tone={isCut ? "red" : "green"}
        />
        <Readout label="The flight is" value={sums && (isCut ? "illegal" : "legal")} tone={isCut ? "red" : "green"} />
      </Readouts>
    </>
  );
}
