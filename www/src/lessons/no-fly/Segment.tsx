import type { JSX } from "preact";
import { Slider } from "../../ui";
import {
  Controls,
  Disc,
  east,
  fixed,
  Given,
  Handle,
  Key,
  Label,
  Legend,
  Line,
  north,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  useChoice,
  useNumber,
  usePoint,
  useSums,
  type Xy,
} from "../kit";
import { ONE_ZONE, RADIUS } from "./scenarios";

const [EAST, NORTH] = [east(-90, 90), north(-65, 75)];
const CENTRE: Xy = [0, 0];

/** Where to write the name of a radius. */
const halfway = ([x, y]: Xy): Xy => [x / 2, y / 2];

/** Two waypoints that the core keeps legal: outside the zone or, with `expand`, outside the expanded circle. */
export function Segment({ expand, initial }: { expand: boolean; initial: [Xy, Xy] }): JSX.Element {
  const first = usePoint("first", initial[0], EAST.range, NORTH.range);
  const second = usePoint("second", initial[1], EAST.range, NORTH.range);
  const [held, slot] = [useChoice<number>("held", 0, [0, 1]), useNumber("slot", 2, [0.2, 3], 0.1)];
  const sums = useSums("segment", ONE_ZONE, {
    ends: [first.at, second.at],
    held: held.value,
    slot: slot.value,
    expand,
  });
  const ends = sums?.ends ?? initial;
  const isCut = (sums?.cut.length ?? 0) > 0;
  const move = (end: number, to: Xy): void => {
    first.onMove(end === 0 ? to : ends[0]);
    second.onMove(end === 1 ? to : ends[1]);
    held.onChange(end);
  };
  return (
    <>
      <Legend>
        <Key tone="red" shape="area">
          No-fly zone
        </Key>
        {expand && (
          <Key tone="orange" shape="dashed">
            Expanded circle
          </Key>
        )}
        <Key tone="blue">The flight between two waypoints</Key>
      </Legend>
      <Stage label="Two waypoints beside a no-fly zone" x={EAST} y={NORTH}>
        {expand && <Disc at={CENTRE} radius={sums?.radius} tone="orange" opacity={0.07} dashed />}
        <Disc at={CENTRE} radius={RADIUS} />
        {expand && sums && (
          <>
            <Line points={[CENTRE, ends[1]]} tone="orange" width={1.5} />
            <Label at={halfway(ends[1])} tone="orange" side="right" gap={6} symbol>
              {Math.abs(Math.hypot(...ends[1]) - sums.radius) < 0.1 && (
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
              {sums.clearance < 0.1 && "R"}
            </Label>
          </>
        )}
        <Line points={ends} tone="blue" width={3} />
        <Line points={sums?.cut} tone="red" width={6} />
        {ends.map((at, end) => (
          <Handle
            key={end}
            label={`Waypoint ${end + 1}`}
            text={String(end + 1)}
            tone="blue"
            at={at}
            x={EAST.range}
            y={NORTH.range}
            step={2}
            onMove={(to) => move(end, to)}
          />
        ))}
      </Stage>
      <Side>
        <Controls>
          <Slider label="Slot length, δ" format={(value) => `${fixed(value, 1)} s`} {...slot} />
        </Controls>
        <Readouts>
          <Readout
            label={isCut ? "Cuts the zone by" : "Clears it by"}
            value={sums && Math.abs(sums.clearance)}
            unit="m"
            decimals={1}
            tone={isCut ? "red" : "green"}
          />
          <Readout label="The flight is" value={sums && (isCut ? "illegal" : "legal")} tone={isCut ? "red" : "green"} />
          <Readout label="Longest step" value={sums?.step} unit="m" decimals={0} tone="blue" />
          {expand && <Readout label="Expanded radius" value={sums?.radius} unit="m" decimals={1} tone="orange" />}
        </Readouts>
      </Side>
      <Parameters scenario={ONE_ZONE} uses={["obstacles", "speed"]}>
        <Given name="Waypoints">{ends.map((end) => place(end)).join(" and ")}</Given>
      </Parameters>
    </>
  );
}
