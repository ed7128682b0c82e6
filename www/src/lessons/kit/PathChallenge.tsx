import { Minus, Pencil, Plus, RotateCcw } from "lucide-preact";
import type { JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { assignmentHref } from "../../homework/links";
import { shortfallOf } from "../../homework/Verdict";
import type { Plan, Scenario } from "../../solver";
import { middleOfLeg, readPath } from "../../state/sketch";
import { Button, Checkbox } from "../../ui";
import { onUndoKey, UndoButtons, useAttempt, Verdict } from "./attempt";
import { useSums } from "./calls";
import { Handle } from "./Handle";
import { Label } from "./marks";
import { Controls, fixed, RATE, Readout, Readouts } from "./parts";
import { fromAbove, fromSide, type Axis, type Xyz } from "./scale";
import { FigureContext } from "./scope";
import { altitude, Flight, Site } from "./site";
import { SketchPad } from "./SketchPad";
import { MARGIN, Stage } from "./Stage";

const MOST_POINTS = 24;

export interface PathChallengeProps {
  scenario: Scenario | undefined;
  /** The waypoints that the reader starts with, between the scenario's start and end. */
  initial: Xyz[];
  x: Axis;
  y: Axis;
  /** Adds a side view up to this altitude, in which the waypoints can be raised. */
  ceiling?: number;
  /** How far an arrow key moves a waypoint, in metres. */
  step: number;
  /** The plan to measure up to, and the multiple of its rate that passes. */
  rival: { name: string; plan: Plan | undefined; share: number };
  /** Forbids more waypoints than the initial ones. */
  fixedCount?: boolean;
  praise: string;
}

/** A path to draw. The core times and schedules it as well as it can be, and the checker grades the result. */
export function PathChallenge(props: PathChallengeProps): JSX.Element {
  const { scenario, initial, x, y, ceiling, step, rival } = props;
  const history = useAttempt(initial, readPath);
  const points = history.current.value;
  const { title } = useContext(FigureContext);
  const [drawing, setDrawing] = useState(false);
  const [revealed, setRevealed] = useState(false);
  const sums = useSums("sketch", scenario, { points });

  // Both views and the verdict must fit on a laptop's screen together.
  const width = ((ceiling === undefined ? 360 : 280) * (x.range[1] - x.range[0])) / (y.range[1] - y.range[0]);
  const floor = scenario?.uav.min_altitude ?? 0;
  const report = sums?.plan.report;
  const rivalRate = rival.plan?.report?.min_rate;
  const target = rivalRate === undefined ? undefined : rivalRate * rival.share;
  const duration = report?.duration ?? Infinity;
  const setPoints = (path: Xyz[]): void => history.commit("Edit path", () => path);
  const drag = (change: (path: Xyz[]) => Xyz[]): void => history.updateGesture("Move", (_, path) => change(path));
  const move = (index: number, to: Xyz): void => drag((path) => path.with(index, to));
  const add = (): void => scenario && setPoints([...points, middleOfLeg(scenario, points, points.length)]);
  const assignment = scenario &&
    target !== undefined && { version: 1, title, scenario, target: Number(target.toPrecision(4)) };

  const scene = (side: boolean): JSX.Element => (
    <>
      <Site scenario={scenario} side={side} />
      {revealed && <Flight plan={rival.plan} side={side} tone="purple" dashed />}
      <Flight plan={sums?.plan} side={side} />
    </>
  );
  return (
    <>
      <div
        class="figure-board"
        onKeyDown={(event) => onUndoKey(history, event)}
        style={{ maxWidth: `${width + MARGIN.left + MARGIN.right}px` }}
      >
        <Stage label="Your path from above" x={x} y={y}>
          {scene(false)}
          {points.map((point, index) => (
            <g key={index}>
              <Label at={fromAbove(point)} tone="grey" side="below" gap={17}>
                {(sums?.hovers[index] ?? 0) >= 0.5 && `${fixed(sums?.hovers[index], 0)} s`}
              </Label>
              <Handle
                label={`Waypoint ${index + 1}`}
                text={String(index + 1)}
                at={fromAbove(point)}
                x={x.range}
                y={y.range}
                step={step}
                onMove={(to) => move(index, [...to, point[2]])}
              />
            </g>
          ))}
          {drawing && (
            <SketchPad
              onStroke={(stroke) => drag(() => stroke.slice(0, MOST_POINTS).map((point) => [...point, floor]))}
              onDone={() => setDrawing(false)}
            />
          )}
        </Stage>
        {ceiling !== undefined && (
          <Stage label="Your path from the south" x={x} y={altitude(ceiling)} height={100}>
            {scene(true)}
            {points.map((point, index) => (
              <Handle
                key={index}
                label={`Altitude of waypoint ${index + 1}`}
                text={String(index + 1)}
                at={fromSide(point)}
                y={[floor, ceiling]}
                step={step}
                onMove={([, z]) => move(index, [point[0], point[1], z])}
              />
            ))}
          </Stage>
        )}
      </div>
      <Readouts>
        <Readout label="Your rate" value={report?.min_rate} unit={RATE} decimals={3} />
        <Readout label="Target" value={target} unit={RATE} decimals={3} tone="green" />
        <Readout label={`Rate of ${rival.name}`} value={rivalRate} unit={RATE} decimals={3} tone="purple" />
        <Readout
          label="Time at full speed"
          value={sums?.travel}
          unit={`of ${fixed(report?.duration, 0)} s`}
          decimals={1}
          tone={sums && sums.travel > duration ? "red" : "ink"}
        />
      </Readouts>
      <Verdict
        report={target === undefined ? undefined : report}
        shortfall={report && shortfallOf(report, "max_min_rate", target)}
        praise={props.praise}
      />
      <Controls>
        {!props.fixedCount && (
          <>
            <Button icon={Pencil} pressed={drawing} onClick={() => setDrawing(!drawing)}>
              Draw
            </Button>
            <Button icon={Plus} disabled={points.length >= MOST_POINTS} onClick={add} aria-label="Add a waypoint">
              Add
            </Button>
            <Button
              icon={Minus}
              disabled={points.length <= 1}
              onClick={() => setPoints(points.slice(0, -1))}
              aria-label="Remove the last waypoint"
            >
              Remove
            </Button>
          </>
        )}
        <Button icon={RotateCcw} onClick={() => setPoints(initial)}>
          Reset
        </Button>
        <UndoButtons history={history} />
        <Checkbox label={`Show the path of ${rival.name}`} checked={revealed} onChange={setRevealed} />
        {assignment && <a href={assignmentHref(assignment)}>Open as an assignment</a>}
      </Controls>
    </>
  );
}
