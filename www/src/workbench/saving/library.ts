/** Work kept in the browser, version 1. Each piece has a storage key of its own, so that tabs never clash. */
import { readStored, storedKeys, writeStored } from "../../ui/storage";

const VERSION = 1;
const PREFIX = "work.";

export interface Entry {
  id: string;
  /** `named` was saved by the user. `edited` and `opened` were autosaved, with and without changes. */
  kind: "named" | "edited" | "opened";
  title: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** The work, as the text of a link. */
  link: string;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** An entry that is damaged, or from a later version, is `undefined`: it is passed over and left as it is. */
export function readEntry(id: string): Entry | undefined {
  try {
    const { version, kind, title, savedAt, link } = JSON.parse(readStored(PREFIX + id) ?? "") as Record<
      string,
      unknown
    >;
    const known = version === VERSION && (kind === "named" || kind === "edited" || kind === "opened");
    const whole = typeof title === "string" && typeof savedAt === "number" && typeof link === "string";
    return known && whole ? { id, kind, title, savedAt, link } : undefined;
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function listEntries(): Entry[] {
  return storedKeys()
    .flatMap((key) => (key.startsWith(PREFIX) && readEntry(key.slice(PREFIX.length))) || [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Returns whether the browser accepted it. If not, the entry's earlier content is still there. */
export function writeEntry({ id, ...entry }: Entry): boolean {
  return writeStored(PREFIX + id, JSON.stringify({ version: VERSION, ...entry }));
}

export function removeEntry(id: string): void {
  writeStored(PREFIX + id, undefined);
}
