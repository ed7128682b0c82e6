/** The rows of the comparison. They outlive its drawer, and belong to one scenario. */
import { computed, effect, signal, untracked } from "@preact/signals";
import { seriesColor } from "../../charts/palette";
import { batch, isCancelled, query, type MethodInfo, type Plan, type Scenario } from "../../solver";
import { store } from "../../state";
import { sentence } from "../../state/sentence";
import type { Compared } from "../../state/types";
import { MOST_COMPARED } from "../../state/view";
import { bytesOf, errorMessage, toast } from "../../ui";
import { inLanes } from "../../solver/lanes";

export interface Entry {
  /** A method's ID, or `file:` and a file's name. */
  id: string;
  label: string;
  color: string;
  /** A plan made elsewhere, kept so that it can be checked again after an edit. */
  bytes?: Uint8Array;
  /** The file with its schedule, if that came apart from it. */
  schedule?: Uint8Array;
  state: "waiting" | "running" | "ended";
  plan?: Plan;
  seconds?: number;
  /** Why there is no plan, or what was assumed in reading one. */
  note?: string;
  hidden?: boolean;
}

export const entries = signal<readonly Entry[]>([]);
/** The scenario that the entries were scored in. */
export const compared = signal<Scenario | null>(null);
export const stale = computed(() => entries.value.length > 0 && compared.value !== store.scenario.value);
export const busy = computed(() => entries.value.some(({ state }) => state !== "ended"));

/** The view is autosaved at every change, so it holds no plan with more waypoints and transmissions than this. */
const LONGEST_LINKED = 4000;
export const fitsInView = ({ waypoints, transmissions }: Plan): boolean =>
  waypoints.length + transmissions.length <= LONGEST_LINKED;

let running = new AbortController();

/** Keeps the view's list of the rows in step with them. */
function listInView(): void {
  store.changeView({ compared: entries.peek().flatMap(listed).slice(0, MOST_COMPARED) });
}

export function update(id: string, change: Partial<Entry>): void {
  entries.value = entries.peek().map((entry) => (entry.id === id ? { ...entry, ...change } : entry));
  listInView();
}

export function remove(id: string): void {
  entries.value = entries.peek().filter((entry) => entry.id !== id);
  listInView();
}

/** Draws the path of one row alone, or of all. */
export function showOnly(only: Entry | undefined): void {
  entries.value = entries.peek().map((entry) => ({ ...entry, hidden: only && entry.id !== only.id }));
  listInView();
}

/** Adds a row in a colour that no other has, in place of any with its ID. */
function add(entry: Omit<Entry, "color">): Entry {
  const others = entries.peek().filter(({ id }) => id !== entry.id);
  const colors = Array.from({ length: others.length + 1 }, (_, index) => seriesColor(index));
  const free = colors.find((color) => others.every((other) => other.color !== color));
  const added = { ...entry, color: free ?? seriesColor(others.length) };
  entries.value = [...others, added];
  return added;
}

/** Stops at once, and keeps the rows that have ended. */
export function cancel(): void {
  running.abort();
  running = new AbortController();
  for (const { id, state } of entries.peek()) if (state !== "ended") update(id, { state: "ended", note: "Cancelled" });
}

async function score({ id, bytes, schedule }: Entry, scenario: Scenario, signal: AbortSignal): Promise<void> {
  update(id, { state: "running" });
  const started = performance.now();
  let outcome: Partial<Entry>;
  try {
    if (bytes) {
      const { plan, notes } = await batch("readPlan", [scenario, bytes, schedule], { signal });
      outcome = { plan, note: notes.map((note) => `${sentence(note)}.`).join(" ") };
    } else {
      const plan = await batch("plan", [scenario, { method: id }], { signal });
      outcome = { plan, seconds: (performance.now() - started) / 1000 };
    }
  } catch (error) {
    if (isCancelled(error)) return;
    outcome = { note: errorMessage(error) };
  }
  const isCurrent = !signal.aborted && entries.peek().some((entry) => entry.id === id && entry.bytes === bytes);
  if (isCurrent) update(id, { ...outcome, state: "ended" });
}

type Source = Pick<Entry, "id" | "label" | "bytes" | "schedule" | "hidden">;

async function scoreAll(sources: readonly Source[]): Promise<void> {
  cancel();
  const [scenario, { signal }] = [store.scenario.peek(), running];
  entries.value = [];
  compared.value = scenario;
  const rows = sources.map(({ id, label, bytes, schedule, hidden }) =>
    add({ id, label, bytes, schedule, hidden, state: "waiting" }),
  );
  await inLanes(rows, signal, (row) => score(row, scenario, signal));
}

/** Runs `methods` on the present scenario, and checks again every plan that was dropped in. */
export function compare(methods: readonly Pick<MethodInfo, "id" | "title">[]): Promise<void> {
  const files = entries.peek().filter(({ bytes }) => bytes);
  return scoreAll([...methods.map(({ id, title }) => ({ id, label: title })), ...files]);
}

/** Runs and checks the rows that a link lists. No figure is taken from the link itself. */
async function restore(rows: readonly Compared[]): Promise<void> {
  const { signal } = running;
  const methods = await query("methods");
  const sourceOf = ({ hidden, ...row }: Compared): Source =>
    "method" in row
      ? { id: row.method, label: methods.find(({ id }) => id === row.method)?.title ?? row.method, hidden }
      : { id: `file:${row.name}`, label: row.name, bytes: new TextEncoder().encode(JSON.stringify(row.plan)), hidden };
  if (!signal.aborted) await scoreAll(rows.map(sourceOf));
}

/** A row as a link lists it: a method by its ID, and a plan made elsewhere by its flight and schedule. */
function listed({ id, label, state, plan, hidden }: Entry): Compared[] {
  const sight = hidden ? { hidden } : {};
  if (!id.startsWith("file:")) return [{ method: id, ...sight }];
  // Until a plan from a link has been checked again, the view keeps it as it came.
  if (state !== "ended") return store.view.peek().compared.filter((row) => "name" in row && row.name === label);
  if (!plan || !fitsInView(plan)) return [];
  const { version, waypoints, transmissions } = plan;
  return [{ name: label, plan: { version, waypoints, transmissions }, ...sight }];
}

/** Checks a plan made elsewhere, and ranks it beside the others or, failing those, the plan on show. */
async function addPlanFile(file: File, schedule?: Uint8Array): Promise<void> {
  const row = { id: `file:${file.name}`, label: file.name };
  const bytes = await bytesOf(file).catch(errorMessage);
  const methods = await query("methods");
  if (compared.peek() !== store.scenario.peek()) void compare([]);
  const [scenario, result] = [store.scenario.peek(), store.result.peek()];
  const ours = methods.find(({ id }) => id === result?.method);
  if (ours && result?.scenario === scenario && entries.peek().every(({ id }) => id.startsWith("file:"))) {
    add({ id: ours.id, label: ours.title, state: "ended", plan: result.plan, seconds: result.seconds });
  }
  if (typeof bytes === "string") add({ ...row, state: "ended", note: `It could not be read: ${bytes}` });
  else await score(add({ ...row, bytes, schedule, state: "waiting" }), scenario, running.signal);
}

/** Checks each file as a plan. A schedule that comes with just one other file belongs to it. */
export async function addPlanFiles(files: readonly File[]): Promise<void> {
  const pair = files.length === 2 ? await Promise.all(files.map(bytesOf)) : [];
  const kinds = await Promise.all(pair.map((bytes) => batch("fileKind", [bytes])));
  const path = files.find((_, index) => kinds[index] !== "schedule");
  if (path && kinds.includes("schedule")) await addPlanFile(path, pair[kinds.indexOf("schedule")]);
  else for (const file of files) await addPlanFile(file);
}

// An edit makes the runs under way worthless, and another scenario makes all the rows so.
let opened: number | undefined;
effect(() => {
  const isNew = opened !== (opened = store.opened.value);
  if (isNew) entries.value = [];
  if (stale.value || isNew) untracked(cancel);
  const rows = isNew ? store.view.peek().compared : [];
  if (rows.length > 0) restore(rows).catch((error: unknown) => toast(errorMessage(error), { tone: "error" }));
});
