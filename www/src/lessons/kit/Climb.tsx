import { RotateCcw, StepForward } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { AscentFigure } from "../../solver";
import { Button } from "../../ui";
import { Handle } from "./Handle";
import { Dot, Line } from "./marks";
import { Controls, Key, Legend, Readout, Readouts, Side } from "./parts";
import { clamp, type Axis, type Xy } from "./scale";
import { useNumber } from "./settings";
import { Stage } from "./Stage";

export interface Walk {
  at: number;
  /** The range that it keeps to. */
  limits: Xy;
  /** Where it has been, with the objective there. */
  trail: Xy[];
  moveTo: (to: number, trail?: Xy[]) => void;
}

/** A walk whose present point is the setting `name`. It is kept to a `grain` too fine to show in the readouts. */
export function useWalk(name: string, initial: number, limits: Xy, grain: number): Walk {
  const { value, onChange } = useNumber(name, initial, limits, grain);
  const [trail, setTrail] = useState<Xy[]>([]);
  const moveTo = (to: number, behind: Xy[] = []): void => {
    onChange(clamp(to, limits));
    setTrail(behind);
  };
  return { at: value, limits, trail, moveTo };
}

export interface ClimbProps {
  walk: Walk;
  /** The step from where the walk stands. */
  step: AscentFigure | undefined;
  x: Axis;
  y: Axis;
  /** How far an arrow key moves the handle. */
  stride: number;
  decimals: number;
  /** What the legend calls the objective. */
  objective?: string;
  /** More marks for the stage, more controls and more readouts. */
  children?: ComponentChildren;
  controls?: ComponentChildren;
  readouts?: ComponentChildren;
}

/** An objective, its surrogate at a point, and a button that steps to the surrogate's top. */
export function Climb({ walk, step, x, y, stride, decimals, ...more }: ClimbProps): JSX.Element {
  const advance = (): void => {
    // A click that comes before the last one's answer would only repeat it.
    if (step && step.value !== walk.trail.at(-1)?.[1])
      walk.moveTo(step.next[0], [...walk.trail, [walk.at, step.value]]);
  };
  return (
    <>
      <Legend>
        <Key tone="blue">{more.objective ?? "True objective"}</Key>
        <Key tone="orange">Surrogate</Key>
        <Key tone="purple" shape="dot">
          Present point
        </Key>
        <Key tone="green" shape="dot">
          Next point
        </Key>
      </Legend>
      <Stage label="The objective and its surrogate" x={x} y={y} height={250}>
        {more.children}
        <Line points={step?.objective} tone="blue" />
        <Line points={step?.surrogate} tone="orange" />
        {walk.trail.map((point, index) => (
          <Dot key={index} at={point} tone="purple" size={3.5} hollow />
        ))}
        <Line points={step && [step.next, [step.next[0], step.reached]]} tone="green" width={1.5} dashed />
        <Dot at={step?.next} tone="orange" />
        <Dot at={step && [step.next[0], step.reached]} tone="green" size={5.5} />
        <Handle
          label="Present point"
          tone="purple"
          at={[walk.at, step?.value ?? y.range[0]]}
          x={walk.limits}
          step={stride}
          onMove={([to]) => walk.moveTo(to)}
        />
      </Stage>
      <Side>
        <Controls>
          {more.controls}
          <Button variant="primary" icon={StepForward} onClick={advance}>
            Step
          </Button>
          <Button
            icon={RotateCcw}
            disabled={walk.trail.length === 0}
            onClick={() => walk.moveTo(walk.trail[0]?.[0] ?? walk.at)}
          >
            Rewind
          </Button>
          <span class="muted">Steps taken: {walk.trail.length}</span>
        </Controls>
        <Readouts>
          <Readout label="Now" value={step?.value} decimals={decimals} tone="purple" />
          <Readout label="Surrogate’s top" value={step?.next[1]} decimals={decimals} tone="orange" />
          <Readout label="After the step" value={step?.reached} decimals={decimals} tone="green" />
          <Readout label="Best anywhere" value={step?.best[1]} decimals={decimals} tone="blue" />
          {more.readouts}
        </Readouts>
      </Side>
    </>
  );
}
