import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { solve, type Plan, type Step } from "../../solver";
import { Slider } from "../../ui";
import {
  Controls,
  Dot,
  east,
  Flight,
  Key,
  Legend,
  Line,
  north,
  Panels,
  RATE,
  Readout,
  Readouts,
  Rule,
  Site,
  Stage,
  useSolved,
  type Xy,
} from "../kit";
import { BLOCK_DESCENT, FOUR_NODES } from "./scenarios";

/** Every step of block descent, and what joint steps make of the plan that it ends on. */
async function descend(signal: AbortSignal): Promise<{ steps: Step[]; joint: Plan }> {
  const steps: Step[] = [];
  const stalled = await solve("plan", [FOUR_NODES, { method: BLOCK_DESCENT }, (step) => steps.push(step)], { signal });
  return { steps, joint: await solve("plan", [FOUR_NODES, { start_from: stalled }], { signal }) };
}

export function Replay(): JSX.Element {
  const [index, setIndex] = useState(0);
  const { steps = [], joint } = useSolved(BLOCK_DESCENT, descend).value ?? {};
  const [step, last] = [steps[index], Math.max(1, steps.length - 1)];
  const progress = steps.map(({ objective }, number): Xy => [number, objective]);
  return (
    <>
      <Legend>
        <Key tone="ink">Block descent</Key>
        <Key tone="purple" shape="dashed">
          Joint steps from its last plan
        </Key>
      </Legend>
      <Panels>
        <Stage label="The path at this step" x={east(-30, 630)} y={north(0, 420)}>
          <Flight plan={joint} tone="purple" dashed />
          <Flight plan={step?.plan} />
          <Site scenario={FOUR_NODES} />
        </Stage>
        <Stage
          label="The objective after each step"
          x={{ range: [0, last], label: "Step" }}
          y={{ range: [0.3, 1.2], label: `Least rate (${RATE})` }}
          height={180}
        >
          <Rule y={joint?.report?.min_rate} tone="purple" width={2} />
          <Line points={progress} />
          <Dot at={progress[index]} size={6} />
        </Stage>
      </Panels>
      <Controls>
        <Slider
          label="Step"
          min={0}
          max={last}
          value={index}
          onChange={setIndex}
          format={(number) => `${number} of ${last}`}
        />
      </Controls>
      <Readouts>
        <Readout label="Block that ran" value={step?.block} />
        <Readout label="Block descent" value={step?.objective} unit={RATE} decimals={3} />
        <Readout label="Joint steps" value={joint?.report?.min_rate} unit={RATE} decimals={3} tone="purple" />
      </Readouts>
    </>
  );
}
