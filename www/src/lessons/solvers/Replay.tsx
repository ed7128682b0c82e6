import type { JSX } from "preact";
import { solve } from "../../solver";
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
  Parameters,
  RATE,
  Readout,
  Readouts,
  Rule,
  Side,
  Site,
  Stage,
  useIndex,
  usePlan,
  useSolved,
  type Xy,
} from "../kit";
import { BLOCK_DESCENT, ZIGZAG } from "./scenarios";

export function Replay(): JSX.Element {
  const { plan: stalled, steps = [] } = usePlan(ZIGZAG, BLOCK_DESCENT).value ?? {};
  const joint = useSolved(stalled ? BLOCK_DESCENT : null, (signal) =>
    solve("plan", [ZIGZAG, { start_from: stalled }], { signal }),
  ).value;
  const slider = useIndex("step", 0, steps.length);
  const step = steps[slider.value];
  const progress = steps.map(({ objective }, number): Xy => [number, objective]);
  return (
    <>
      <Legend>
        <Key tone="ink">Block descent, its path coloured by who talks</Key>
        <Key tone="purple" shape="dashed">
          Joint steps from its last plan
        </Key>
      </Legend>
      <Panels>
        <Stage label="The path at this step" x={east(-30, 630)} y={north(60, 460)}>
          <Flight plan={joint} tone="purple" dashed />
          <Flight plan={step?.plan} />
          <Site scenario={ZIGZAG} />
        </Stage>
        <Stage
          label="The objective after each step"
          x={{ range: [0, slider.max], label: "Step" }}
          y={{ range: [0.2, 1.1], label: `Least rate (${RATE})` }}
          height={200}
        >
          <Rule y={joint?.report?.min_rate} tone="purple" width={2} />
          <Line points={progress} />
          <Dot at={progress[slider.value]} size={6} />
        </Stage>
      </Panels>
      <Side>
        <Controls>
          <Slider label="Step" {...slider} />
        </Controls>
        <Readouts>
          <Readout label="Block descent" value={step?.objective} unit={RATE} decimals={3} />
          <Readout label="Joint steps" value={joint?.report?.min_rate} unit={RATE} decimals={3} tone="purple" />
          <Readout label="Block that ran" value={step?.block} />
        </Readouts>
      </Side>
      <Parameters scenario={ZIGZAG} />
    </>
  );
}
