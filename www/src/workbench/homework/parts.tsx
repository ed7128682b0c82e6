// What the student's and the lecturer's drawers share.
import "./homework.css";
import { FileDown } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { MAX_CONTENT_BYTES, MAX_LINK_CHARACTERS } from "../../links/codec";
import { LinkField } from "../../links/LinkField";
import { absoluteUrl } from "../../navigation/route";
import type { Assignment, Plan, SourceFile } from "../../solver";
import { store } from "../../state";
import { resultName, unitOf } from "../../state/goal";
import { Button, download, Field, Notice, pickFiles, type FieldProps } from "../../ui";
import { complain, sourcesOf } from "./session";

type Receiver = (files: SourceFile[]) => Promise<void>;

const hand = (files: File[], to: Receiver): void => {
  if (files.length > 0) sourcesOf(files).then(to).catch(complain);
};

export const chooseFor = (receiver: Receiver): void => void pickFiles("", true).then((files) => hand(files, receiver));

/** Claims every file that is dropped on the page while the component is on show. */
export function useDrops(receiver: Receiver): void {
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") hand([...event.dataTransfer.files], receiver);
    };
    document.addEventListener("dragover", onDrag, listening);
    document.addEventListener("drop", onDrag, listening);
    return () => listening.abort();
  }, []);
}

/** Shows a person's flight in place of the solver's, while the component is on show. */
export function useOwnFlight(plan: Plan | undefined, whose: string): void {
  useLayoutEffect(() => {
    store.own.value = plan ? { scenario: store.scenario.peek(), plan, whose } : null;
  }, [plan, whose]);
  useLayoutEffect(() => () => void (store.own.value = null), []);
}

export function targetText({ scenario, target }: Assignment): string {
  if (target === undefined) return "Any valid flight passes.";
  const { goal } = scenario.mission;
  return `${resultName(scenario)}: at ${goal === "min_time" ? "most" : "least"} ${target} ${unitOf(goal)} passes.`;
}

export function Heading({ assignment, brief }: { assignment: Assignment; brief?: boolean }): JSX.Element {
  return (
    <header class="homework-heading">
      <h3 dir="auto">{assignment.title || "Assignment"}</h3>
      {brief && assignment.brief && <p dir="auto">{assignment.brief}</p>}
      <p class="homework-note">{targetText(assignment)}</p>
    </header>
  );
}

/** Stands in for a drawer's content while the scenario is not the assignment's. */
export function Strayed({ assignment }: { assignment: Assignment }): JSX.Element {
  const restore = (): void => store.open({ ...store.doc.peek(), scenario: assignment.scenario }, "Restore scenario");
  return (
    <Notice tone="warning">
      The scenario has been edited, but hand-ins are always flown in the assignment’s own.
      <div class="homework-actions">
        <Button small onClick={restore}>
          Restore the assignment’s scenario
        </Button>
        <Button small onClick={() => store.setAssignment(undefined)}>
          Leave the assignment
        </Button>
      </div>
    </Notice>
  );
}

/** A file to send, as a link too if it fits in one. */
export function Sendable(props: { label: string; href: string; file: string; content: unknown }): JSX.Element {
  const text = `${JSON.stringify(props.content)}\n`;
  const fits = props.href.length <= MAX_LINK_CHARACTERS && new Blob([text]).size <= MAX_CONTENT_BYTES;
  return (
    <>
      {fits ? (
        <LinkField label={props.label} url={absoluteUrl(props.href)} />
      ) : (
        <p class="homework-note">This is too large for a link. Send the file.</p>
      )}
      <div class="homework-actions">
        <Button icon={FileDown} onClick={() => download(props.file, text, "application/json")}>
          Save as file
        </Button>
      </div>
    </>
  );
}

export function TextArea(
  props: FieldProps & { value: string; rows: number; onInput: (text: string) => void },
): JSX.Element {
  return (
    <Field {...props}>
      {(attributes) => (
        <textarea
          {...attributes}
          class="homework-text"
          rows={props.rows}
          value={props.value}
          onInput={(event) => props.onInput(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
