import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { assignmentHref } from "../../homework/links";
import { query, type Assignment } from "../../solver";
import { store } from "../../state";
import { gainOver, resultName, resultOf, unitOf } from "../../state/goal";
import { sentence } from "../../state/sentence";
import { Button, errorMessage, fileName, formatQuantity, Notice, NumberField, TextField, toast } from "../../ui";
import { Heading, Sendable, TextArea } from "./parts";
import { hasStrayed, textFile } from "./session";

/** The suggested target is this share worse than the solver's plan. */
const ALLOWANCE = 0.1;

type Wording = Pick<Assignment, "title" | "brief" | "target">;

/** The form as typed, for the scenario that `store.opened` counts. It outlasts a visit to the scenario's panel. */
const draft = signal<Wording & { opened: number }>();

function solversFigure(): number | undefined {
  const [result, scenario] = [store.result.value, store.scenario.value];
  const report = result?.scenario === scenario ? result.plan.report : undefined;
  return report?.violations.length === 0 ? resultOf(report, scenario.mission.goal) : undefined;
}

async function create({ title, brief, target }: Wording): Promise<void> {
  const assignment: Assignment = {
    version: 1,
    title,
    brief,
    scenario: store.scenario.peek(),
    ...(target !== undefined && { target }),
  };
  try {
    await query("readAssignment", textFile("", JSON.stringify(assignment)).bytes);
    store.setAssignment(assignment);
    draft.value = undefined;
  } catch (error) {
    toast(`The assignment was not made. ${sentence(errorMessage(error))}`, { tone: "error" });
  }
}

function Form({ wording }: { wording: Wording }): JSX.Element {
  const scenario = store.scenario.value;
  const [{ goal }, best, { target }] = [scenario.mission, solversFigure(), wording];
  const change = (part: Wording): void => void (draft.value = { ...wording, ...part, opened: store.opened.peek() });
  const suggested = best && Number((best * (goal === "min_time" ? 1 + ALLOWANCE : 1 - ALLOWANCE)).toPrecision(3));
  const hint = best === undefined ? "" : `The solver’s plan scores ${formatQuantity(best, unitOf(goal))}. `;
  return (
    <>
      <p class="homework-note">Turn the scenario on show into an assignment, which travels as a link or a file.</p>
      <TextField label="Title" value={wording.title ?? ""} onChange={(title) => change({ title })} />
      <TextArea label="Brief" rows={4} value={wording.brief ?? ""} onInput={(brief) => change({ brief })} />
      <NumberField
        label={`Target: ${resultName(scenario).toLowerCase()}, at ${goal === "min_time" ? "most" : "least"}`}
        hint={`${hint}With no target, any valid flight passes.`}
        unit={unitOf(goal)}
        min={0}
        value={target}
        onChange={(value) => change({ target: value })}
        onClear={() => change({ target: undefined })}
      />
      {best !== undefined && target !== undefined && gainOver(best, target, goal) > 0 && (
        <Notice tone="warning">The solver’s own plan misses this target, so it may be out of reach.</Notice>
      )}
      <div class="homework-actions">
        <Button
          variant="primary"
          onClick={() => void create(draft.peek()?.opened === store.opened.peek() ? draft.peek()! : wording)}
        >
          Make the assignment
        </Button>
        <Button disabled={!suggested} onClick={() => change({ target: suggested })}>
          Aim within {100 * ALLOWANCE}% of the solver
        </Button>
      </div>
    </>
  );
}

/** The lecturer's form, and then the assignment's link and file. */
export function SetForm(): JSX.Element {
  const [assignment, opened] = [store.assignment.value, store.opened.value];
  const typed = draft.value?.opened === opened ? draft.value : undefined;
  return (
    <>
      {assignment && !typed && !hasStrayed.value ? (
        <>
          <Heading assignment={assignment} brief />
          <Sendable
            label="Link for students"
            href={assignmentHref(assignment)}
            file={fileName(assignment.title, "assignment.json")}
            content={assignment}
          />
          <div class="homework-actions">
            <Button onClick={() => (draft.value = { ...assignment, opened })}>Edit</Button>
            <Button onClick={() => store.changeView({ drawer: "draw" })}>Try it as a student</Button>
            <Button onClick={() => store.setAssignment(undefined)}>Leave the assignment</Button>
          </div>
        </>
      ) : (
        <Form wording={typed ?? assignment ?? { title: store.scenario.value.name }} />
      )}
      <Notice>
        A student can run <code>auto</code> too, and hand in its plan. A pass shows that a flight is good, not who made
        it, so ask for their code or their reasoning as well.
      </Notice>
    </>
  );
}
