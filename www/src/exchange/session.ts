/** The files on their way in, and which of the two dialogs is open. */
import { signal } from "@preact/signals";
import { query, solve, type SourceFile } from "../solver";
import { store } from "../state";
import { bytesOf, errorMessage, pickFiles, toast } from "../ui";

/** The import dialog is open while there are any. */
export const incoming = signal<readonly SourceFile[]>([]);
export const exporting = signal(false);
/** Plans among the files, until the workbench takes them to check. */
export const receivedPlans = signal<readonly File[]>([]);
/** Files among which is an assignment or a hand-in, until the workbench takes them. */
export const receivedHomework = signal<readonly File[]>([]);

export const isHomework = (kind: string): boolean => kind === "assignment" || kind === "hand-in";

async function sortOut(files: readonly File[]): Promise<void> {
  const [sources, plans]: [SourceFile[], File[]] = [[], []];
  for (const file of files) {
    const bytes = await bytesOf(file);
    const kind = await solve("fileKind", [bytes]);
    if (isHomework(kind)) return void (receivedHomework.value = files);
    if (kind === "plan" || kind === "schedule") plans.push(file);
    else if (kind === "scenario" && files.length === 1 && incoming.value.length === 0) {
      store.open({ scenario: await query("readDraft", bytes) }, `Open ${file.name}`);
    } else sources.push({ name: file.name, bytes });
  }
  const kept = incoming.value.filter(({ name }) => sources.every((source) => source.name !== name));
  if (sources.length > 0) incoming.value = [...kept, ...sources];
  if (plans.length > 0) receivedPlans.value = plans;
}

/** Opens a lone scenario, compares plans, and offers everything else for import. */
export async function receive(files: readonly File[]): Promise<void> {
  try {
    await sortOut(files);
  } catch (error) {
    toast(`${files.map(({ name }) => name).join(", ")} could not be opened. ${errorMessage(error)}`, { tone: "error" });
  }
}

/** Offers every file: the core goes by content, and says what to do with a format that it does not read. */
export async function chooseFiles(): Promise<void> {
  await receive(await pickFiles("", true));
}
