/** Ties the workbench's document to the address bar and to the autosave. */
import { batch, effect, signal, untracked } from "@preact/signals";
import { embed } from "../../navigation/embed";
import { presenting } from "../../navigation/present";
import { replaceRoute, route, routeHref } from "../../navigation/route";
import { store } from "../../state";
import type { Doc } from "../../state/types";
import { errorMessage, toast } from "../../ui";
import { Autosave, latestAutosave } from "./autosave";
import { encodeLink, MAX_LINK_CHARACTERS } from "../../links/codec";
import { listEntries, readEntry, type Entry } from "./library";
import { readWork, type Work } from "./read";

/** Safari refuses more than 100 changes of address in 30 s. */
const ADDRESS_INTERVAL_MS = 400;

/** Whether the first document is in the store. */
export const restored = signal(false);

let autosave = new Autosave();
/** The link text last read from the address or written to it. */
let addressLink: string | null = null;
let addressTimer: ReturnType<typeof setTimeout> | undefined;
/** The work as it was last opened or kept. */
let seen = { doc: store.doc.peek(), view: store.view.peek(), opened: store.opened.peek() };
/** Its link text, once it has been changed or came from a link, and whether the browser refused to store it. */
let kept: { link: string; refused: boolean } | undefined;
let openings = 0;

export const currentWork = (): Work => ({ ...store.doc.value, view: store.view.value });
export const titleOf = ({ scenario }: Doc): string => scenario.name?.trim() || "Untitled";

function writeAddress(): void {
  if (!kept || route.peek().page !== "workbench" || embed.peek()) return;
  addressLink = kept.link.length <= MAX_LINK_CHARACTERS ? kept.link : null;
  const flags: Record<string, string> = presenting.peek() ? { present: "1" } : {};
  const href = routeHref("workbench", undefined, addressLink ? { ...flags, s: addressLink } : flags);
  // The address may lag behind the autosave, so a reload looks here first.
  replaceRoute(href, { autosave: kept.refused ? undefined : autosave.id });
}

/** Writes the address now or, if that was done a moment ago, shortly. */
function updateAddress(): void {
  if (addressTimer !== undefined) return;
  const written = kept;
  writeAddress();
  addressTimer = setTimeout(() => {
    addressTimer = undefined;
    if (kept !== written) updateAddress();
  }, ADDRESS_INTERVAL_MS);
}

function keepChanges(): void {
  const before = seen;
  const { doc, view, opened } = (seen = { doc: store.doc.value, view: store.view.value, opened: store.opened.value });
  const replaced = opened !== before.opened;
  if (embed.value || (!replaced && doc === before.doc && view === before.view)) return;
  if (replaced) autosave = autosave.successor();
  const link = encodeLink(currentWork());
  // Looking around someone's link does not make it the user's work.
  const worthSaving = replaced || doc !== before.doc || autosave.id !== undefined;
  const edited = !replaced && doc.scenario !== before.doc.scenario;
  const refused = worthSaving && !autosave.save(titleOf(doc), link, edited);
  if (refused && !kept?.refused) {
    const message = "This browser's storage is full or turned off, so your work is not autosaved.";
    toast(`${message} Keep it with Share, or File → Save as file.`, { tone: "warning", sticky: true });
  }
  kept = { link, refused };
  updateAddress();
}

/** Opens a link's text, and says why if it cannot. With `resumed`, edits carry on in that autosave. */
async function open(link: string, resumed?: Entry): Promise<boolean> {
  const opening = ++openings;
  try {
    const { view, ...doc } = await readWork(link);
    if (opening !== openings) return true;
    batch(() => {
      store.open(doc);
      store.view.value = view;
      seen = { doc: store.doc.value, view, opened: store.opened.value };
    });
    autosave = new Autosave(resumed);
    kept = { link, refused: false };
    return true;
  } catch (error) {
    toast(`${errorMessage(error)} Nothing of yours was changed.`, { tone: "error" });
    return false;
  }
}

/** Opens saved work. A named scenario stays as it was saved: edits go to a new autosave. */
export async function openEntry(entry: Entry): Promise<boolean> {
  const resumed = entry.kind === "named" ? undefined : entry;
  if (!(await open(entry.link, resumed))) return false;
  autosave.save(entry.title, entry.link, false);
  writeAddress();
  return true;
}

async function openLink(link: string): Promise<boolean> {
  if (embed.peek()) return open(link);
  const autosaves = listEntries().filter(({ kind }) => kind !== "named");
  const own = autosaves.find((entry) => entry.link === link);
  if (!(await open(link, own))) return false;
  const earlier = autosaves.find(({ kind }) => kind === "edited");
  if (earlier && !own) {
    const action = { label: "Back to my work", onSelect: () => void openEntry(earlier) };
    toast("Opened the link. Your own work is kept under File → My scenarios.", { action });
  }
  return true;
}

/** What a fresh page opens: this tab's work if it is being reloaded, else its link, else the latest autosave. */
async function restore(link: string | null): Promise<void> {
  const { autosave: id } = (history.state ?? {}) as { autosave?: string };
  const reloaded = id === undefined ? undefined : readEntry(id);
  if (reloaded && (await open(reloaded.link, reloaded))) return;
  if (link !== null && (await openLink(link))) return;
  const latest = embed.peek() ? undefined : latestAutosave();
  if (latest) await open(latest.link, latest);
}

function followAddress(link: string | null): void {
  const known = link === addressLink;
  addressLink = link;
  if (!restored.value) void restore(link).then(() => (restored.value = true));
  else if (link === null) writeAddressIfShort();
  else if (!known && link !== kept?.link) void openLink(link);
}

/** Coming back from another page, the address is bare. */
function writeAddressIfShort(): void {
  if (kept && kept.link.length <= MAX_LINK_CHARACTERS) queueMicrotask(writeAddress);
}

function warnIfUnkept(event: BeforeUnloadEvent): void {
  if (kept?.refused && kept.link.length > MAX_LINK_CHARACTERS) event.preventDefault();
}

/** Follows the address and keeps every change, until the returned function is called. */
export function startSession(): () => void {
  addEventListener("beforeunload", warnIfUnkept);
  const stops = [
    effect(() => {
      const { page, params } = route.value;
      if (page === "workbench") untracked(() => followAddress(params.get("s")));
    }),
    effect(() => {
      void [store.doc.value, store.view.value, store.opened.value];
      if (restored.value && !store.dragging.value) untracked(keepChanges);
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
