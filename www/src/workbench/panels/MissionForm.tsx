import type { JSX } from "preact";
import { durationOf, store } from "../../state";
import { DEFAULT_SLOTS, type Goal } from "../../state/goal";
import { GOAL_LABELS, labelOf } from "../../state/labels";
import { Select } from "../../ui";
import { optionsOf, Quantity } from "./inputs";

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
      <Select
        class="form-wide"
        label={labelOf("mission.goal")}
        name="mission.goal"
        value={goal}
        options={optionsOf(GOAL_LABELS)}
        onChange={changeGoal}
      />
      {goal === "max_min_rate" ? (
        <Quantity field="mission.duration" unit="s" />
      ) : (
        <>
          <Quantity field="mission.min_rate" unit="bit/s/Hz" empty="none" step={0.1} />
          <Quantity field="mission.min_data_mbit" unit="Mbit" empty="none" />
          <Quantity field="mission.max_slot" unit="s" empty="default" step={0.1} />
        </>
      )}
      <Quantity field="mission.slots" empty={String(DEFAULT_SLOTS)} integer />
      <p class="form-wide ui-field-hint">Only the published methods use slots.</p>
    </div>
  );
}
