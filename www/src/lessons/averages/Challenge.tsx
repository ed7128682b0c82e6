import type { JSX } from "preact";
import { solve, type Plan } from "../../solver";
import { Slider } from "../../ui";
import {
  Bars,
  Controls,
  east,
  fixed,
  Flight,
  nodeName,
  north,
  Panels,
  RATE,
  Readout,
  Readouts,
  Site,
  Stage,
  UndoButtons,
  useAttempt,
  usePlan,
  useSolved,
  Verdict,
} from "../kit";
import { MISSION, missionFor, REQUIRED } from "./scenarios";

/** How much longer than the paper's method a passing flight may take. */
const ALLOWANCE = 1.25;

/** Plans for a padded target on the average channel, and has the checker hold the plan to the real one. */
async function padded(target: number, signal: AbortSignal): Promise<Plan> {
  const plan = await solve("plan", [missionFor(target), { method: "expected-rate-average" }], { signal });
  return { ...plan, report: await solve("check", [MISSION, plan], { signal }) };
}

export function Challenge(): JSX.Element {
  const history = useAttempt<number>(REQUIRED, (stored) => (typeof stored === "number" ? stored : undefined));
  const target = history.current.value;
  const { value: plan, stale } = useSolved(target, (signal) => padded(target, signal));
  const rival = usePlan(MISSION, "expected-rate").value?.plan.report?.duration;
  const limit = rival === undefined ? undefined : rival * ALLOWANCE;
  const report = plan?.report;
  const late = report && limit !== undefined ? report.duration - limit : 0;
  return (
    <>
      <Panels stale={stale}>
        <Stage label="The path from above" x={east(-20, 320)} y={north(0, 215)}>
          <Flight plan={plan} />
          <Site scenario={MISSION} />
        </Stage>
        <Bars
          title={`Expected rate as flown (${RATE})`}
          most={3.2}
          decimals={3}
          bars={[
            { label: "Required", value: REQUIRED, tone: "red", hollow: true },
            ...MISSION.nodes.map((_, node) => ({ label: nodeName(node), value: report?.rates[node], tone: node })),
          ]}
        />
      </Panels>
      <Controls>
        <Slider
          label="Rate to ask for"
          min={REQUIRED}
          max={3.1}
          step={0.05}
          value={target}
          onChange={(value) => history.updateGesture("Change rate", () => value)}
          format={(value) => `${fixed(value)} ${RATE}`}
        />
        <UndoButtons history={history} />
      </Controls>
      <Readouts>
        <Readout label="Least rate" value={report?.min_rate} unit={RATE} decimals={3} />
        <Readout label="Your time" value={report?.duration} unit="s" decimals={1} />
        <Readout label="Time allowed" value={limit} unit="s" decimals={1} tone="green" />
      </Readouts>
      <Verdict
        report={stale || limit === undefined ? undefined : report}
        shortfall={
          late > 0 ? `Every node is served, but the flight is ${fixed(Math.max(late, 0.1), 1)} s too long.` : undefined
        }
        praise="That margin works for this layout. Move a node and you would have to search again, which is what the staircase spares you."
      />
    </>
  );
}
