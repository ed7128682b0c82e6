import type { Point } from "../../state/types";
import type { Editor, Intent } from "./editor";

/** A pointer that travels less than this many pixels has clicked. */
const SLOP = 4;
/** Among more obstacles than this, one must be selected before it can be dragged, or nothing could orbit. */
const CROWD = 12;

interface Press extends Intent {
  pointer: number;
  from: Point;
  moved: boolean;
}

/** Turns mouse, pen and touch input on `element` into edits, until `signal` aborts. The rest goes to the camera. */
export function listenToPointers(element: HTMLElement, editor: Editor, signal: AbortSignal): void {
  const { store } = editor;
  let press: Press | null = null;

  const pixelOf = (event: PointerEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  const draggable = (item: string): boolean => {
    const { buildings = [], no_fly_zones = [] } = store.scenario.peek();
    return (
      item === store.selection.peek() || (item !== "flight_area" && buildings.length + no_fly_zones.length <= CROWD)
    );
  };

  function intent(event: PointerEvent, pixel: Point): Intent {
    if (store.locked.peek()) return editor.onLockedPress?.(event.target as Element, pixel) ?? {};
    if (editor.tool.peek()) return { click: () => editor.useTool(pixel) };
    const key = (event.target as Element).closest("[data-handle]")?.getAttribute("data-handle");
    const handle = editor.handles.peek().find((each) => each.key === key);
    if (handle) {
      store.select(handle.item);
      return { drag: editor.grab(handle, pixel) };
    }
    const hit = editor.pick(pixel);
    if (!hit || !draggable(hit.item)) return { click: () => store.select(hit?.item ?? null) };
    store.select(hit.item);
    return { drag: editor.grab(hit.item, pixel, hit.at) };
  }

  function down(event: PointerEvent): void {
    if (press && press.pointer !== event.pointerId) {
      // A second finger makes a pinch of a tap, and is ignored during a drag.
      if (press.drag) event.stopPropagation();
      else press = null;
      return;
    }
    if (event.button !== 0 || !event.isPrimary) return;
    // A half-typed field commits on losing the focus, which must come before a new selection replaces its form.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    const from = pixelOf(event);
    press = { pointer: event.pointerId, from, moved: false, ...intent(event, from) };
    if (!press.drag) return;
    event.stopPropagation();
    element.setPointerCapture(event.pointerId);
  }

  function hover(pixel: Point): void {
    if (editor.tool.peek()) editor.cursor.value = editor.groundAt(pixel);
    const hit = editor.tool.peek() || store.locked.peek() ? null : editor.pick(pixel);
    element.dataset.over = hit ? (draggable(hit.item) ? "movable" : "selectable") : "";
  }

  function move(event: PointerEvent): void {
    const pixel = pixelOf(event);
    if (press?.pointer !== event.pointerId) return event.buttons === 0 ? hover(pixel) : undefined;
    press.moved ||= Math.hypot(pixel[0] - press.from[0], pixel[1] - press.from[1]) > SLOP;
    if (press.moved) press.drag?.(pixel);
  }

  function up(event: PointerEvent): void {
    if (press?.pointer !== event.pointerId) return;
    if (!press.moved) press.click?.();
    press = null;
    store.drop();
  }

  function abandon(): void {
    press = null;
    store.abandonDrag();
  }

  const options = { capture: true, signal };
  element.addEventListener("pointerdown", down, options);
  element.addEventListener("pointermove", move, options);
  element.addEventListener("pointerup", up, options);
  element.addEventListener("pointercancel", abandon, options);
  element.addEventListener("pointerleave", () => (editor.cursor.value = null), { signal });
  window.addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape" || !press?.drag) return;
      event.stopPropagation();
      abandon();
    },
    options,
  );
}
