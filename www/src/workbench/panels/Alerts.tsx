import type { JSX } from "preact";
import { store } from "../../state";
import { sentence } from "../../state/sentence";
import { Button, Notice } from "../../ui";
import { reveal } from "./sections";

const LISTED = 3;

function More({ count }: { count: number }): JSX.Element | null {
  return count > LISTED ? <li class="muted">and {count - LISTED} more</li> : null;
}

function Problems({ canReveal }: { canReveal: boolean }): JSX.Element {
  const [problems, status] = [store.problems.value, store.status.value];
  const field = problems.find((problem) => problem.field && problem.field !== "method")?.field;
  const methodAtFault = store.method.value !== "auto" && (status === "failed" || problems[0]?.field === "method");
  const action = (label: string, onClick: () => void): JSX.Element => (
    <Button small onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <Notice tone="error">
      <ul>
        {problems.slice(0, LISTED).map(({ field, message }) => (
          <li>
            {field && field !== "method" && <code>{field}</code>}
            {sentence(message)}
          </li>
        ))}
        <More count={problems.length} />
      </ul>
      {status === "crashed" && <p>Your scenario is intact.</p>}
      <div class="alerts-actions">
        {status === "crashed" && action("Plan again", store.replan)}
        {methodAtFault && action("Plan with auto", () => store.setMethod("auto"))}
        {field && canReveal && action("Show the field", () => reveal(field))}
        {store.undoLabel.value && status === "invalid" && action("Undo", store.undo)}
      </div>
    </Notice>
  );
}

/** Why there is no plan, or what the plan breaks. */
export function Alerts({ canReveal }: { canReveal: boolean }): JSX.Element {
  const failed = store.problems.value.length > 0;
  const violations = failed ? [] : (store.shown.value?.plan.report?.violations ?? []);
  const jumpTo = (time: number): void => {
    store.playing.value = false;
    store.playhead.value = time;
  };
  return (
    <div class="alerts">
      {failed && <Problems canReveal={canReveal} />}
      {!failed && store.restarted.value && (
        <Notice tone="warning">The solver crashed and was restarted. Your scenario is intact.</Notice>
      )}
      {violations.length > 0 && (
        <Notice tone="warning">
          <ul>
            {violations.slice(0, LISTED).map(({ message, start, end }) => (
              <li>
                <button
                  type="button"
                  class="alerts-jump"
                  title="Go to this moment"
                  onClick={() => jumpTo((start + end) / 2)}
                >
                  {sentence(message)}
                </button>
              </li>
            ))}
            <More count={violations.length} />
          </ul>
        </Notice>
      )}
    </div>
  );
}
