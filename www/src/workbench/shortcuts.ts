import { removeItem } from "../state/items";
import type { Store } from "../state/store";

/** Returns whether the key meant anything. */
function press(store: Store, { key, target, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): boolean {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  // Text has an undo of its own.
  if (altKey || within("textarea, input[type=text], [contenteditable]")) return false;
  const selection = store.selection.peek();
  const letter = ctrlKey || metaKey ? key.toLowerCase() : "";
  const inScene = target === document.body || within(".scene-viewport");
  if (letter === "y" || (letter === "z" && shiftKey)) store.redo();
  else if (letter === "z") store.undo();
  else if (key === "Escape" && selection) store.select(null);
  else if (inScene && selection && (key === "Delete" || key === "Backspace")) removeItem(store, selection);
  else if (inScene && key === " ") store.playing.value = !store.playing.peek();
  else return false;
  return true;
}

/** Listens for the page-wide keys. Returns the function that stops it. */
export function listenToShortcuts(store: Store): () => void {
  const listener = (event: KeyboardEvent): void => {
    if (!event.defaultPrevented && press(store, event)) event.preventDefault();
  };
  window.addEventListener("keydown", listener);
  return () => window.removeEventListener("keydown", listener);
}
