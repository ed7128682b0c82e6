/** A waypoint that works its way round an obstacle, held each round by a straight line. */
import { RotateCcw, StepForward } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Fence } from "../../solver";
import { Button } from "../../ui";
import { Handle } from "./Handle";
import { Area, Dot, Line } from "./marks";
import { Controls, Key } from "./parts";
import type { Xy } from "./scale";
import { usePoint } from "./settings";

export interface FenceWalk {
  /** Where the reader put the waypoint. The core moves it out of the obstacle. */
  wanted: Xy;
  initial: Xy;
  /** Where it has been. */
  trail: Xy[];
  x: Xy;
  y: Xy;
  moveTo: (to: Xy, trail?: Xy[]) => void;
}

export function useFenceWalk(initial: Xy, x: Xy, y: Xy): FenceWalk {
  const { at, onMove } = usePoint("waypoint", initial, x, y);
  const [trail, setTrail] = useState<Xy[]>([]);
  const moveTo = (to: Xy, behind: Xy[] = []): void => {
    onMove(to);
    setTrail(behind);
  };
  return { wanted: at, initial, trail, x, y, moveTo };
}

interface Fenced {
  walk: FenceWalk;
  fence: Fence | undefined;
}

export function FenceKeys(): JSX.Element {
  return (
    <>
      <Key tone="red" shape="area">
        Forbidden this round
      </Key>
      <Key tone="green" shape="dot">
        Allowed point nearest the node
      </Key>
    </>
  );
}

export function FenceMarks({ walk, fence }: Fenced): JSX.Element {
  const at = fence?.at ?? walk.wanted;
  return (
    <>
      <Area points={fence?.forbidden} tone="red" opacity={0.09} width={1.5} />
      <Line points={fence && [at, fence.nearest]} tone="purple" width={1.5} dashed />
      <Dot at={fence?.nearest} tone="purple" />
      {walk.trail.map((point, index) => (
        <Dot key={index} at={point} tone="blue" size={3.5} hollow />
      ))}
      <Dot at={fence?.next} tone="green" size={5.5} />
      <Handle label="Waypoint" tone="blue" at={at} x={walk.x} y={walk.y} step={2} onMove={walk.moveTo} />
    </>
  );
}

export function FenceControls({ walk, fence }: Fenced): JSX.Element {
  const step = (): void => fence && walk.moveTo(fence.next, [...walk.trail, fence.at]);
  return (
    <Controls>
      <Button variant="primary" icon={StepForward} onClick={step}>
        Step
      </Button>
      <Button icon={RotateCcw} onClick={() => walk.moveTo(walk.initial)}>
        Reset
      </Button>
    </Controls>
  );
}
