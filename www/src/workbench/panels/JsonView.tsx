import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { query, SolverError } from "../../solver";
import { store } from "../../state";
import type { Problem, Scenario } from "../../state/types";
import { Button, errorMessage } from "../../ui";
import { layOut, lineOf } from "./locate";

/** How long typing must pause before the text is read, in milliseconds. */
const PAUSE = 450;

interface Draft {
  text: string;
  /** The scenario that the text was last turned into. Until it reads as one, nothing overwrites it. */
  applied?: Scenario;
  problems: readonly Problem[];
}

// Outside the component, so that folding the section away loses no typing.
const draft = signal<Draft | null>(null);
let timer: ReturnType<typeof setTimeout> | undefined;

async function apply(text: string): Promise<void> {
  const current = (): boolean => draft.peek()?.text === text;
  try {
    const scenario = await query("readScenario", new TextEncoder().encode(text));
    if (!current()) return;
    store.edit("Edit JSON", (old) => {
      for (const key of Object.keys(old)) Reflect.deleteProperty(old, key);
      Object.assign(old, scenario);
    });
    draft.value = { text, applied: store.scenario.peek(), problems: [] };
  } catch (error) {
    const problems =
      error instanceof SolverError && error.problems.length > 0
        ? error.problems
        : [{ field: "", message: errorMessage(error) }];
    if (current()) draft.value = { text, problems };
  }
}

function type(text: string): void {
  draft.value = { text, problems: draft.peek()?.problems ?? [] };
  clearTimeout(timer);
  timer = setTimeout(() => void apply(text), PAUSE);
}

/** The scenario as text. Edits apply as soon as they read as a scenario, and problems mark their lines. */
export function JsonView(): JSX.Element {
  const scenario = store.settled.value;
  const typed = draft.value?.applied && draft.value.applied !== scenario ? null : draft.value;
  const text = useMemo(() => typed?.text ?? layOut(scenario), [typed, scenario]);
  const unapplied = typed !== null && typed.problems.length > 0;
  const problems = (unapplied ? typed.problems : store.problems.value).map((problem) => ({
    ...problem,
    line: lineOf(text, problem),
  }));
  const area = useRef<HTMLTextAreaElement>(null);

  function goTo(line: number): void {
    const offset = text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    area.current?.focus();
    area.current?.setSelectionRange(offset, offset);
    area.current?.scrollTo(0, (line - 5) * parseFloat(getComputedStyle(area.current).lineHeight));
  }

  // The marks are the text area's own background, so they scroll with the text.
  const lines = [...new Set(problems.flatMap(({ line }) => line ?? []))];
  const marks = {
    backgroundImage: lines.map(() => "var(--mark)").join(),
    backgroundPosition: lines.map((line) => `0 calc(var(--space-2) + ${line - 1} * var(--line))`).join(),
  };
  return (
    <div class="json">
      <textarea
        ref={area}
        aria-label="Scenario as JSON"
        aria-invalid={problems.length > 0}
        aria-describedby="json-problems"
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        style={marks}
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
      />
      <ul id="json-problems" aria-live="polite">
        {problems.map(({ field, message, line }) => (
          <li>
            {line && (
              <button type="button" onClick={() => goTo(line)}>
                Line {line}
              </button>
            )}{" "}
            {field && <code>{field}</code>} {message}
          </li>
        ))}
      </ul>
      {unapplied && (
        <Button small onClick={() => (draft.value = null)}>
          Discard this text
        </Button>
      )}
    </div>
  );
}
