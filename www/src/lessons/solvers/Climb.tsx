import { RotateCcw, StepForward } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { AscentFigure } from "../../solver";
import { Button } from "../../ui";
import { Controls, Dot, Handle, Key, Legend, Line, Readout, Readouts, Stage, type Axis, type Xy } from "../kit";

export interface Walk {
  at: number;
  /** Where it has been, with the objective there. */
  trail: Xy[];
}

export const useWalk = (start: number): [Walk, (walk: Walk) => void] => useState<Walk>({ at: start, trail: [] });

export interface ClimbProps {
  walk: Walk;
  onChange: (walk: Walk) => void;
  /** The step from where the walk stands. */
  step: AscentFigure | undefined;
  x: Axis;
  y: Axis;
  /** The range of the handle, and how far an arrow key moves it. */
  limits: Xy;
  stride: number;
  decimals: number;
  /** More marks for the stage, and more readouts. */
  children?: ComponentChildren;
  readouts?: ComponentChildren;
}

/** An objective, its surrogate at a point, and a button that steps to the surrogate's top. */
export function Climb({ walk, onChange, step, x, y, limits, stride, decimals, ...more }: ClimbProps): JSX.Element {
  const startAt = (at: number): void => onChange({ at, trail: [] });
  const advance = (): void => {
    // A click that comes before the last one's answer would only repeat it.
    if (step && step.next[0] !== walk.at) onChange({ at: step.next[0], trail: [...walk.trail, [walk.at, step.value]] });
  };
  return (
    <>
      <Legend>
        <Key tone="blue">True objective</Key>
        <Key tone="orange">Surrogate</Key>
        <Key tone="green" shape="dot">
          Next point
        </Key>
      </Legend>
      <Stage label="The objective and its surrogate" x={x} y={y} height={220}>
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
          x={limits}
          step={stride}
          onMove={([to]) => startAt(to)}
        />
      </Stage>
      <Controls>
        <Button variant="primary" icon={StepForward} onClick={advance}>
          Step
        </Button>
        <Button
          icon={RotateCcw}
          disabled={walk.trail.length === 0}
          onClick={() => startAt(walk.trail[0]?.[0] ?? walk.at)}
        >
          Rewind
        </Button>
        <span class="muted">Steps taken: {walk.trail.length}</span>
      </Controls>
      <Readouts>
        {more.readouts}
        <Readout label="Now" value={step?.value} decimals={decimals} tone="purple" />
        <Readout label="Surrogate’s top" value={step?.next[1]} decimals={decimals} tone="orange" />
        <Readout label="After the step" value={step?.reached} decimals={decimals} tone="green" />
        <Readout label="Best anywhere" value={step?.best[1]} decimals={decimals} tone="blue" />
      </Readouts>
    </>
  );
}
