// Turns pointers and keys in the scene into edits of the drawn path.
import { addWaypoint, isFull, path, penDown, picked, removeWaypoint, withinAltitudes } from "../../state/drawing";
import { middleOfLeg, MOST_WAYPOINTS, startStroke } from "../../state/sketch";
import type { Point, Position } from "../../state/types";
import type { Editor, Intent } from "./editor";
import { DIRECTIONS, STRIDE } from "./keyboard";

/** The place under a pixel, at an altitude. */
function placeAt(editor: Editor, pixel: Point, altitude: number): Position | null {
  const at = editor.rig.unproject(pixel, [0, 0, altitude]);
  return at && [editor.snap(at[0]), editor.snap(at[1]), altitude];
}

function stroke(editor: Editor, from: Point, altitude: number): Intent {
  const extend = startStroke<Position>(editor.rig.width / 2);
  const drag = (pixel: Point): void => {
    const at = placeAt(editor, pixel, altitude);
    if (at) editor.store.dragPath("Draw path", extend(at, pixel).slice(0, MOST_WAYPOINTS));
    penDown.value = false;
  };
  const first = placeAt(editor, from, altitude);
  if (first) extend(first, from);
  return { drag };
}

/** What a press means: it moves or lifts a waypoint, splits a leg, draws a stroke, or adds a waypoint at the end. */
export function pressOnPath(editor: Editor, target: Element, pixel: Point): Intent {
  const [{ store }, before] = [editor, path.peek()];
  const { uav } = store.scenario.peek();
  const altitude = before.at(-1)?.[2] ?? uav.start?.[2] ?? uav.min_altitude;
  if (penDown.peek()) return stroke(editor, pixel, altitude);
  const { part, index: text } = target.closest<SVGElement>("[data-part]")?.dataset ?? {};
  const index = Number(text);
  if (part === "leg" && !isFull.peek()) {
    const middle = middleOfLeg(store.scenario.peek(), before, index);
    const follow = editor.follow(middle, pixel, "level");
    const drag = (next: Point): void => {
      picked.value = index;
      store.dragPath("Add waypoint", before.toSpliced(index, 0, follow(next) ?? middle));
    };
    return { drag, click: () => addWaypoint(index) };
  }
  const held = before[index];
  if (held) {
    picked.value = index;
    const follow = editor.follow(held, pixel, part === "lift" ? "upright" : "level");
    return {
      drag: (next) => store.dragPath("Move waypoint", before.with(index, withinAltitudes(follow(next) ?? held))),
    };
  }
  const at = placeAt(editor, pixel, altitude);
  return at ? { click: () => addWaypoint(before.length, at) } : {};
}

/** Acts on a key pressed on a waypoint, and returns whether it meant anything. A key held down is one command. */
export function keyOnWaypoint(editor: Editor, index: number, { key, shiftKey }: KeyboardEvent): boolean {
  const [direction, at] = [DIRECTIONS[key], path.peek()[index]];
  if (direction && at) {
    const moved = withinAltitudes(editor.stepped(at, direction, shiftKey ? STRIDE : 1));
    editor.store.dragPath("Move waypoint", path.peek().with(index, moved));
  } else if (key === "Enter" || key === "Insert") addWaypoint(index + 1);
  else if (key === "Delete" || key === "Backspace") removeWaypoint(index);
  else return false;
  return true;
}
