import "./Scoreboard.css";
import { CircleCheck, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { store, type Shown } from "../../state";
import { earlyStop, resultName, resultOf, unitOf } from "../../state/goal";
import { Button, formatNumber, formatQuantity, Spinner } from "../../ui";
import { boundText, provedGap } from "./gap";
import { SearchStatus } from "./SearchStatus";

/** Whether the plan is valid, and the figure that no plan can beat. */
function Verdict({ result: { scenario, plan }, flown }: { result: Shown; flown: number }): JSX.Element {
  if (plan.report?.violations.length) {
    return (
      <span class="score-broken">
        <TriangleAlert aria-hidden="true" /> Not valid as flown
      </span>
    );
  }
  const [{ goal }, bound] = [scenario.mission, store.bound.value];
  const gap = bound === null ? undefined : provedGap(goal, flown, bound);
  return (
    <>
      <span class="score-valid">
        <CircleCheck aria-hidden="true" /> Valid
        {earlyStop(plan) && <span class="score-early">, but not converged</span>}
      </span>
      {bound !== null && gap ? (
        <span class="score-bound" title={`Proved. The gap to this plan is ${gap}; the best plan lies somewhere in it.`}>
          No plan can beat {boundText(goal, bound)}
        </span>
      ) : (
        store.proving.value && <span class="score-bound">Proving a bound…</span>
      )}
    </>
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
  if (status === "done") return <SearchStatus />;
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
  const own = store.own.value;
  const [result, shown, status] = [own ?? store.result.value, store.shown.value, store.status.value];
  const [step, flight, waiting] = [store.shownStep.value, store.flight.value, store.superseded.value];
  const scenario = (step ? shown : result)?.scenario ?? store.settled.value;
  const unit = unitOf(scenario.mission.goal);
  const report = (flight ?? result)?.plan.report;
  const flown = report && resultOf(report, scenario.mission.goal);
  const final = !step && !flight && result && flown !== undefined && !store.outdated.value && !waiting;

  return (
    <section
      class="score"
      aria-label="Result"
      data-status={status}
      data-search={store.search.value?.phase}
      data-stale={store.outdated.value || waiting}
    >
      <div
        class="score-figures"
        aria-live="polite"
        aria-atomic="true"
        aria-busy={status === "planning" || store.dragging.value}
      >
        <span class="score-what">
          {resultName(scenario)}, {step ? "estimated" : flight ? "in this city" : (own?.whose ?? "as flown")}
        </span>
        <span class="score-main">
          <strong data-testid="flown">{formatNumber(step ? step.objective : flown)}</strong> {unit}
        </span>
        {!step && result?.plan.estimate !== undefined && (
          <span class="score-estimate">Estimated {formatQuantity(result.plan.estimate, unit)}</span>
        )}
        {final && <Verdict result={result} flown={flown} />}
        {!own && store.problems.value.length > 0 && (
          <span class="score-broken">
            <TriangleAlert aria-hidden="true" /> {shown ? "No new plan: this is the last one" : "No plan"}
          </span>
        )}
      </div>
      <div class="score-activity">{!own && <Activity />}</div>
    </section>
  );
}
