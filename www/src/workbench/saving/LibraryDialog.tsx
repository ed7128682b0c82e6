import { Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog, Field, IconButton, Notice } from "../../ui";
import { encodeLink } from "../../links/codec";
import { listEntries, newId, removeEntry, writeEntry, type Entry } from "./library";
import { currentWork, openEntry, titleOf } from "./session";

const WHEN: Intl.DateTimeFormatOptions = { dateStyle: "medium", timeStyle: "short" };

interface ListProps {
  title: string;
  entries: Entry[];
  onOpen: (entry: Entry) => void;
  onDelete: (entry: Entry) => void;
}

function EntryList({ title, entries, onOpen, onDelete }: ListProps): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <section class="share-list">
      <h3>{title}</h3>
      <ul aria-label={title}>
        {entries.map((entry) => (
          <li key={entry.id}>
            <button type="button" class="share-entry" onClick={() => onOpen(entry)}>
              <span>{entry.title}</span>
              <time>{new Date(entry.savedAt).toLocaleString(undefined, WHEN)}</time>
            </button>
            <IconButton icon={Trash2} label={`Delete ${entry.title}`} onClick={() => onDelete(entry)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The scenarios kept in this browser: those saved under a name, and the autosaves. */
export function LibraryDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [entries, setEntries] = useState(listEntries);
  const [name, setName] = useState(() => titleOf(currentWork()));
  const [lost, setLost] = useState<{ entry: Entry; how: "Deleted" | "Replaced" }>();
  const [refused, setRefused] = useState(false);
  const named = entries.filter(({ kind }) => kind === "named");
  const namesake = named.find(({ title }) => title === name.trim());

  function write(entry: Entry, replaced?: Entry): void {
    const written = writeEntry(entry);
    setRefused(!written);
    if (written) setLost(replaced && { entry: replaced, how: "Replaced" });
    setEntries(listEntries());
  }

  function save(event: Event): void {
    event.preventDefault();
    const link = encodeLink(currentWork());
    write({ id: namesake?.id ?? newId(), kind: "named", title: name.trim(), savedAt: Date.now(), link }, namesake);
  }

  function onDelete(entry: Entry): void {
    removeEntry(entry.id);
    setLost({ entry, how: "Deleted" });
    setEntries(listEntries());
  }

  function onOpen(entry: Entry): void {
    onClose();
    void openEntry(entry);
  }

  const undo = lost && (
    <Button small onClick={() => write(lost.entry)}>
      Undo
    </Button>
  );
  return (
    <Dialog title="My scenarios" onClose={onClose}>
      <form onSubmit={save}>
        <Field label="Save the open scenario as" hint="Kept in this browser only. Save a file to keep it for good.">
          {(attributes) => (
            <div class="share-row">
              <div class="ui-input">
                <input {...attributes} autofocus value={name} onInput={(event) => setName(event.currentTarget.value)} />
              </div>
              <Button type="submit" variant="primary" disabled={name.trim() === ""}>
                {namesake ? "Replace" : "Save"}
              </Button>
            </div>
          )}
        </Field>
      </form>
      {refused && (
        <Notice tone="error">
          Not saved: this browser's storage is full or turned off. Delete a scenario here, or save as a file.
        </Notice>
      )}
      {lost && <Notice actions={undo}>{`${lost.how} “${lost.entry.title}”.`}</Notice>}
      <EntryList title="Saved" entries={named} onOpen={onOpen} onDelete={onDelete} />
      <EntryList
        title="Autosaved"
        entries={entries.filter(({ kind }) => kind !== "named")}
        onOpen={onOpen}
        onDelete={onDelete}
      />
    </Dialog>
  );
}
