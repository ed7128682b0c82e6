import { signal } from "@preact/signals";
import { X } from "lucide-preact";
import type { JSX } from "preact";
import { useQuery } from "../../solver";
import { store } from "../../state";
import { earlyStop } from "../../state/goal";
import { MODEL_LABELS, placeOf } from "../../state/labels";
import { sentence } from "../../state/sentence";
import { Button, IconButton, Notice } from "../../ui";
import { asModel } from "./ChannelForm";
import { setField } from "./inputs";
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
            {field && field !== "method" && <b>{placeOf(field, store.scenario.value)}</b>}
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

/** The scenario, by `store.opened`, in which the user has accepted that buildings cast no shadow. */
const accepted = signal<number>();

function Shadowless(): JSX.Element | null {
  const { buildings, channel } = store.settled.value;
  const opened = store.opened.value;
  if (!buildings?.length || channel.model === "blockage" || store.flight.value || accepted.value === opened)
    return null;
  return (
    <Notice actions={<IconButton small icon={X} label="Dismiss" onClick={() => (accepted.value = opened)} />}>
      Under the channel “{MODEL_LABELS[channel.model]}”, buildings are in the UAV’s way but cast no radio shadow.
      <div class="alerts-actions">
        <Button small onClick={() => setField("channel model", "channel", asModel(channel, "blockage"))}>
          Let them block the radio
        </Button>
      </div>
    </Notice>
  );
}

function DroppedMethod({ method }: { method: string }): JSX.Element {
  const title = useQuery("methods", []).value?.find(({ id }) => id === method)?.title ?? method;
  return <Notice>“{title}” does not cover this scenario, so the method is now Auto.</Notice>;
}

/** Why there is no plan, what the plan breaks, and what else its figures should be read with. */
export function Alerts({ canReveal }: { canReveal: boolean }): JSX.Element {
  const own = store.own.value;
  const failed = !own && store.problems.value.length > 0;
  const violations = failed ? [] : (store.shown.value?.plan.report?.violations ?? []);
  const stopped = own || failed || store.status.value === "planning" ? undefined : earlyStop(store.result.value?.plan);
  const dropped = store.droppedMethod.value;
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
      {dropped && <DroppedMethod method={dropped} />}
      {!failed && !own && canReveal && <Shadowless />}
      {stopped && <Notice tone="warning">{sentence(stopped)}</Notice>}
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
