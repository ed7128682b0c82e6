/** The hand-ins that the lecturer has brought, kept graded against the open assignment. They are never stored. */
import { effect, signal, untracked } from "@preact/signals";
import { batch, isCancelled, type Assignment, type Grade, type SourceFile } from "../../solver";
import { store } from "../../state";
import { errorMessage } from "../../ui";

export interface Entry {
  key: number;
  source: SourceFile;
  grade?: Grade;
}

export const pile = signal<readonly Entry[]>([]);

let keys = 0;
let grading = new AbortController();

async function grade({ key, source }: Entry, { scenario, target }: Assignment): Promise<void> {
  const { signal } = grading;
  let graded: Grade;
  try {
    graded = await batch("grade", [scenario, source.name, source.bytes, target], { signal });
  } catch (error) {
    if (isCancelled(error)) return;
    graded = { file: source.name, name: "", valid: false, passed: false, problems: [errorMessage(error)], notes: [] };
  }
  if (!signal.aborted)
    pile.value = pile.peek().map((entry) => (entry.key === key ? { ...entry, grade: graded } : entry));
}

function gradeAll(entries: readonly Entry[]): void {
  const assignment = store.assignment.peek();
  if (assignment) entries.forEach((entry) => void grade(entry, assignment));
}

/** Abandons whatever grading is under way, and grades `entries` from the start. */
function restart(entries: readonly Entry[]): void {
  grading.abort();
  grading = new AbortController();
  pile.value = entries.map(({ key, source }) => ({ key, source }));
  gradeAll(entries);
}

export function addHandIns(sources: readonly SourceFile[]): void {
  const added = sources.map((source) => ({ key: keys++, source }));
  pile.value = [...pile.peek(), ...added];
  gradeAll(added);
}

export const removeHandIn = (key: number): void => void (pile.value = pile.peek().filter((entry) => entry.key !== key));
export const clearHandIns = (): void => restart([]);

effect(() => {
  void store.assignment.value;
  untracked(() => restart(pile.peek()));
});
