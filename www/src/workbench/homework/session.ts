/** The open assignment, and the files on their way to it. */
import { batch, computed, signal } from "@preact/signals";
import { handInLinks } from "../../homework/links";
import { assignmentId, readProgress } from "../../homework/progress";
import { query, type Assignment, type SourceFile } from "../../solver";
import { store } from "../../state";
import { reuse } from "../../state/immutable";
import { readPath } from "../../state/sketch";
import { bytesOf, errorMessage, toast } from "../../ui";
import { addHandIns } from "./pile";

/** Which half of the Homework drawer is on show. */
export const task = signal<"set" | "grade">("set");

/** Whether the workbench's scenario has been edited away from the assignment's. */
export const hasStrayed = computed(() => {
  const [set, scenario] = [store.assignment.value?.scenario, store.settled.value];
  return set !== undefined && reuse(set, scenario) !== set;
});

export const complain = (error: unknown): void => toast(errorMessage(error), { tone: "error" });

export const textFile = (name: string, text: string): SourceFile => ({ name, bytes: new TextEncoder().encode(text) });

/** Opens an assignment, with the path that was last drawn for it in this browser. */
export function openAssignment(assignment: Assignment): void {
  const path = readPath(readProgress(assignmentId(assignment)).attempt);
  store.open({ scenario: assignment.scenario, assignment, path }, "Open assignment");
}

/** A text file of several links is as many hand-ins. */
function eachHandIn(file: SourceFile): SourceFile[] {
  const links = handInLinks(new TextDecoder().decode(file.bytes));
  const isJson = /^\s*\{/.test(new TextDecoder().decode(file.bytes.subarray(0, 100)));
  if (isJson || links.length < 2) return [file];
  return links.map((link, index) => textFile(`${file.name}, link ${index + 1}`, link));
}

/** Opens the assignment among the files, if there is one, and grades all the rest. */
export async function receiveHomework(files: readonly SourceFile[]): Promise<void> {
  const kinds = await Promise.all(files.map(({ bytes }) => query("fileKind", bytes).catch(() => "site")));
  const found = files[kinds.indexOf("assignment")];
  // Among hand-ins, an assignment is some student's slip, and must not replace the lecturer's.
  const set = files.length > 1 && store.assignment.peek() ? undefined : found;
  const assignment = set && (await query("readAssignment", set.bytes));
  const handIns = files.filter((file) => file !== set).flatMap(eachHandIn);
  const isGrading = handIns.length > 0 || (store.view.peek().drawer === "homework" && task.peek() === "grade");
  batch(() => {
    if (assignment) openAssignment(assignment);
    if (isGrading) task.value = "grade";
    store.changeView({ drawer: isGrading ? "homework" : "draw" });
    addHandIns(handIns);
  });
}

/** A file that the browser cannot read, such as a folder, is empty, and so fails alone. */
export const sourcesOf = (files: readonly File[]): Promise<SourceFile[]> =>
  Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file).catch(() => new Uint8Array()) })),
  );
