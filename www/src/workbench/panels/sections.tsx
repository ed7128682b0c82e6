import { signal } from "@preact/signals";
import { ChevronRight } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { store } from "../../state";
import { isWithin, keysOf } from "../../state/fields";
import { itemOf } from "../../state/items";

const unfolded = signal<Record<string, boolean>>({});

const fold = (id: string, open: boolean): void => void (unfolded.value = { ...unfolded.peek(), [id]: open });

/** The section that holds a field: its first key, but for the two that share one. */
const sectionOf = (field: string): string => (keysOf(field)[0] ?? "").replace(/^(name|origin)$/, "site");

/** Opens the form that holds a field, and puts the cursor in it. */
export function reveal(field: string): void {
  const item = itemOf(field);
  store.changeView({ drawer: null });
  if (item) store.select(item);
  else fold(sectionOf(field), true);
  requestAnimationFrame(() => {
    const controls = [...document.querySelectorAll<HTMLInputElement>(".panel [name]")];
    const control =
      controls.find(({ name }) => isWithin(name, field)) ?? document.querySelector<HTMLElement>(".inspector select");
    control?.focus({ preventScroll: true });
    control?.scrollIntoView({ block: "center" });
  });
}

interface Props {
  id: string;
  title: string;
  /** What it holds, in a few words, while it is folded. */
  summary?: string;
  children: ComponentChildren;
}

/** A part of the panel that unfolds. Its content exists only while it is open. */
export function Section({ id, title, summary, children }: Props): JSX.Element {
  const open = unfolded.value[id] ?? false;
  const faulty = store.problems.value.some(({ field }) => sectionOf(field) === id);
  return (
    <section class="panel-section">
      <h2>
        <button type="button" aria-expanded={open} onClick={() => fold(id, !open)}>
          <ChevronRight aria-hidden="true" />
          {title}
          <span class={faulty ? "panel-faulty" : "muted"}>{faulty ? "Needs attention" : !open && summary}</span>
        </button>
      </h2>
      {open && <div class="panel-section-body">{children}</div>}
    </section>
  );
}
