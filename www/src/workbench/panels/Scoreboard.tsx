import "./Scoreboard.css";
import { CircleCheck, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { store, type Result } from "../../state";
import { Button, formatNumber, formatQuantity, Spinner } from "../../ui";
import { provedGap } from "./gap";

/** Whether the plan is valid, and how near it is proved to be to the best. */
function Verdict({ result: { scenario, plan }, flown }: { result: Result; flown: number }): JSX.Element {
  const broken = plan.report?.violations.length ?? 0;
  if (broken > 0) {
    return (
      <span class="score-broken">
        <TriangleAlert aria-hidden="true" /> Not valid as flown
      </span>
    );
  }
  const bound = store.bound.value;
  const gap = bound === null ? undefined : provedGap(scenario.mission.goal, flown, bound);
  const unit = scenario.mission.goal === "min_time" ? "s" : "bit/s/Hz";
  return (
    <span class="score-valid" title={gap && `Proved: no plan can beat ${formatQuantity(bound, unit, 4)}`}>
      <CircleCheck aria-hidden="true" />
      {gap ? `Valid, within ${gap} of the best possible` : store.proving.value ? "Valid; proving how good…" : "Valid"}
    </span>
  );
}

function Activity(): JSX.Element | null {
  const status = store.status.value;
  if (status === "cancelled") {
    return (
      <>
        <span class="muted">Stopped early</span>
        <Button small onClick={store.replan}>
          Plan again
        </Button>
      </>
    );
  }
  if (status !== "planning" || store.dragging.value) return null;
  const step = store.steps.value.at(-1);
  const begun = step && step.plan === store.shown.value?.plan && store.shown.value.scenario === store.scenario.value;
  return (
    <>
      <Spinner label="Planning" />
      <Button small onClick={store.cancel}>
        Cancel
      </Button>
      <span class="muted">{begun ? `Step ${store.steps.value.length}: ${step.block}` : "Planning…"}</span>
    </>
  );
}

/** The headline: what the plan achieves as flown, what its method expected, and how far it can be from the best. */
export function Scoreboard(): JSX.Element {
  const [result, shown, status] = [store.result.value, store.shown.value, store.status.value];
  // A step of the solver has an estimate, but has not been flown yet.
  const step =
    shown && !store.dragging.value ? store.steps.value.findLast(({ plan }) => plan === shown.plan) : undefined;
  const scenario = (step ? shown : result)?.scenario ?? store.settled.value;
  const timed = scenario.mission.goal === "min_time";
  const unit = timed ? "s" : "bit/s/Hz";
  const flight = store.flight.value;
  const report = (flight ?? result)?.plan.report;
  const flown = timed ? report?.duration : report?.min_rate;
  const waiting = status === "planning" && !step && !result?.warm && !store.dragging.value;
  const weighted = scenario.nodes.some(({ weight = 1 }) => weight !== 1);
  const what = timed ? "Mission time" : weighted ? "Least rate over weight" : "Worst node’s rate";
  const final = !step && !flight && result && flown !== undefined && !store.outdated.value && !waiting;

  return (
    <section class="score" aria-label="Result" data-status={status} data-stale={store.outdated.value || waiting}>
      <div
        class="score-figures"
        aria-live="polite"
        aria-atomic="true"
        aria-busy={status === "planning" || store.dragging.value}
      >
        <span class="score-what">
          {what}, {step ? "estimated" : flight ? "in this city" : "as flown"}
        </span>
        <span class="score-main">
          <strong data-testid="flown">{formatNumber(step ? step.objective : flown)}</strong> {unit}
        </span>
        {!step && result?.plan.estimate !== undefined && (
          <span class="score-estimate">Estimated {formatQuantity(result.plan.estimate, unit)}</span>
        )}
        {final && <Verdict result={result} flown={flown} />}
        {store.problems.value.length > 0 && (
          <span class="score-broken">
            <TriangleAlert aria-hidden="true" /> {shown ? "No new plan: this is the last one" : "No plan"}
          </span>
        )}
      </div>
      <div class="score-activity">
        <Activity />
      </div>
    </section>
  );
}
