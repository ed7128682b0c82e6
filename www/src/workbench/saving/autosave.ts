import { listEntries, newId, readEntry, writeEntry, type Entry } from "./library";

/** The work that a visit without a link carries on with. */
export const latestAutosave = (): Entry | undefined => listEntries().find(({ kind }) => kind !== "named");

/** Keeps one line of work in one entry. It only ever overwrites what it wrote or resumed itself. */
export class Autosave {
  /** Without `entry`, nothing is stored until the first `save`. */
  constructor(private entry?: Entry) {}

  get id(): string | undefined {
    return this.entry?.id;
  }

  /** The autosave for a scenario that replaces this one. Edits are kept; a scenario that was only looked at is not. */
  successor(): Autosave {
    return new Autosave(this.entry?.kind === "opened" ? this.entry : undefined);
  }

  /** Returns whether the browser accepted it. */
  save(title: string, link: string, edited: boolean): boolean {
    // If another tab has written to the entry since, the two lines of work part here.
    const ours = this.entry && readEntry(this.entry.id)?.link === this.entry.link ? this.entry : undefined;
    const kind = edited || this.entry?.kind === "edited" ? "edited" : "opened";
    const entry: Entry = { id: ours?.id ?? newId(), kind, title, savedAt: Date.now(), link };
    if (!writeEntry(entry)) return false;
    this.entry = entry;
    return true;
  }
}
