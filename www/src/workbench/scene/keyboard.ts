import type { Position } from "../../state/types";
import type { Editor } from "./editor";
import type { Handle } from "./handles";

/** Steps to the east, north and up. */
export const DIRECTIONS: Record<string, Position> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowUp: [0, 1, 0],
  ArrowDown: [0, -1, 0],
  PageUp: [0, 0, 1],
  PageDown: [0, 0, -1],
};
const ZOOMS: Record<string, number> = { "+": 1.25, "=": 1.25, "-": 0.8 };
/** How many steps an arrow makes with Shift held. */
export const STRIDE = 5;

/** Turns keys pressed in `element` into edits of the focused handle, or moves of the camera, until `signal` aborts. */
export function listenToKeys(element: HTMLElement, editor: Editor, signal: AbortSignal): void {
  const { store, rig } = editor;
  // A key held down is one drag, and so one command.
  let held: { handle: Handle; steps: Position } | null = null;

  function release(): void {
    if (held) store.drop();
    held = null;
  }

  function move(handle: Handle, direction: Position, stride: number): void {
    const [east, north, up]: Position = handle.look === "lift" ? [0, 0, direction[1] + direction[2]] : direction;
    held ??= { handle, steps: [0, 0, 0] };
    held.steps = [held.steps[0] + stride * east, held.steps[1] + stride * north, held.steps[2] + stride * up];
    editor.nudge(held.handle, held.steps);
  }

  /** Returns whether the key meant anything here. */
  function press({ key, shiftKey, target }: KeyboardEvent): boolean {
    const focused = store.locked.peek() ? null : (target as Element).getAttribute("data-handle");
    const handle = editor.handles.peek().find((each) => each.key === focused);
    const [direction, zoom] = [DIRECTIONS[key], ZOOMS[key]];
    if (zoom) rig.zoom(zoom);
    else if (direction && handle) move(handle, direction, shiftKey ? STRIDE : 1);
    else if (direction) rig.nudge(direction[0], direction[1]);
    else if (handle && (key === "Enter" || key === " ")) store.select(handle.item);
    else if (handle && (key === "Delete" || key === "Backspace")) {
      element.focus({ preventScroll: true });
      editor.remove(handle);
    } else return false;
    return true;
  }

  element.addEventListener(
    "keydown",
    (event) => {
      if (!(event.ctrlKey || event.metaKey || event.altKey) && press(event)) event.preventDefault();
    },
    { signal },
  );
  // A tool is in hand wherever the focus is.
  window.addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape") editor.tool.value = null;
      if (event.key === "Enter" && event.target === element) editor.finishDrawing();
    },
    { signal },
  );
  element.addEventListener("keyup", (event) => event.key in DIRECTIONS && release(), { signal });
  element.addEventListener("focusout", release, { signal });
}
