import type { JSX } from "preact";
import { durationOf, store } from "../../state";
import type { Scenario } from "../../state/types";
import { Select, type Option } from "../../ui";
import { Quantity } from "./inputs";

type Goal = Scenario["mission"]["goal"];

const GOALS: Option<Goal>[] = [
  { value: "max_min_rate", label: "Best rate for the worst-served node" },
  { value: "min_time", label: "Shortest flight that meets a demand" },
];

/** Asks of the new goal about what the present plan achieves, so that it starts out possible. */
function changeGoal(goal: Goal): void {
  const plan = store.result.peek()?.plan;
  store.edit("Change goal", (draft) => {
    const { slots } = draft.mission;
    const min_rate = Number((0.95 * (plan?.report?.min_rate || 0.1)).toPrecision(2));
    const duration = Math.ceil((plan && durationOf(plan)) || 60);
    draft.mission = { ...(goal === "min_time" ? { goal, min_rate } : { goal, duration }), ...(slots && { slots }) };
  });
}

export function MissionForm(): JSX.Element {
  const { goal } = store.settled.value.mission;
  return (
    <div class="form">
      <Select class="form-wide" label="Goal" name="mission.goal" value={goal} options={GOALS} onChange={changeGoal} />
      {goal === "max_min_rate" ? (
        <Quantity field="mission.duration" label="Duration" unit="s" />
      ) : (
        <>
          <Quantity field="mission.min_rate" label="Rate per node" unit="bit/s/Hz" empty="none" step={0.1} />
          <Quantity field="mission.min_data_mbit" label="Data per node" unit="Mbit" empty="none" />
          <Quantity field="mission.max_slot" label="Longest slot" unit="s" empty="default" step={0.1} />
        </>
      )}
      <Quantity field="mission.slots" label="Time slots" empty="50" integer />
      <p class="form-wide ui-field-hint">Only the published methods use slots.</p>
    </div>
  );
}
