import { computed, signal } from "@preact/signals";
import { addItem, removeItem, type DrawnKind, type Kind } from "../../state/items";
import { roundStep, tidy } from "../../state/shapes";
import type { Store } from "../../state/store";
import type { Item, Point, Position } from "../../state/types";
import type { Rig } from "./camera";
import { bodyHandle, handlesOf, type Handle, type Surface } from "./handles";
import { Shapes } from "./meshes/obstacles";
import type { Stage } from "./stage";

/** What the next click on the ground does: place an item, or add a corner to a footprint. */
export type Tool = { place: Kind } | { draw: DrawnKind; corners: Point[] };

/** What a press does if the pointer then moves, and if it does not. */
export interface Intent {
  /** Present when the press took hold of something; the camera then leaves it alone. */
  drag?: (pixel: Point) => void;
  click?: () => void;
}

/** The turning of places on the screen into commands, whatever the input device. */
export class Editor {
  readonly tool = signal<Tool | null>(null);
  /** The point of the ground under the mouse, while a tool is in hand. */
  readonly cursor = signal<Position | null>(null);
  /** The key of the handle that should take the keyboard focus when it next appears. */
  readonly focusWanted = signal<string | null>(null);
  readonly handles = computed(() =>
    handlesOf(this.store.scenario.value, this.store.selection.value, this.store.view.value.camera),
  );
  /** Takes the presses while the scenario is locked. */
  onLockedPress?: (target: Element, pixel: Point) => Intent;

  constructor(
    readonly store: Store,
    readonly rig: Rig,
    readonly stage: Stage,
  ) {}

  private shapes(layer: string): Shapes | undefined {
    const object = this.stage.layer(layer);
    return object instanceof Shapes ? object : undefined;
  }

  private readonly surface: Surface = (point) => Number((this.shapes("buildings")?.heightAt(point) ?? 0).toFixed(3));

  /** Rounds to the coarsest round length that the eye cannot tell from no rounding. */
  snap(metres: number): number {
    const step = 10 ** Math.floor(Math.log10(this.rig.metresPerPixel * 2));
    return tidy(Math.round(metres / step) * step);
  }

  /** The building, zone or flight area at a pixel, with the point of it that was hit. */
  pick(pixel: Point): { item: Item; at: Position } | null {
    for (const field of ["buildings", "no_fly_zones", "flight_area"]) {
      const hit = this.shapes(field)?.pick(this.rig.rayThrough(pixel));
      if (hit) return { item: field === "flight_area" ? field : `${field}[${hit.index}]`, at: hit.at };
    }
    return null;
  }

  groundAt(pixel: Point): Position | null {
    const at = this.rig.unproject(pixel, [0, 0, 0]);
    return at && [this.snap(at[0]), this.snap(at[1]), 0];
  }

  /** Starts dragging a handle, or an item by the point `held`, and returns the function that follows the pointer. */
  grab(target: Handle | Item, pixel: Point, held?: Position): (pixel: Point) => void {
    const handle = typeof target === "string" ? bodyHandle(this.store.scenario.peek(), target) : target;
    const follow = this.follow(handle.at, pixel, handle.look === "lift" ? "upright" : "level", held);
    return (next) => {
      const to = follow(next);
      if (to) this.store.drag(handle.command, (draft) => handle.move(draft, to, this.surface));
    };
  }

  /** Where the point `at` goes as the pointer moves from `pixel`, on a plane through `anchor`. */
  follow(at: Position, pixel: Point, plane: "level" | "upright", anchor = at): (pixel: Point) => Position | null {
    const start = this.rig.unproject(pixel, anchor, plane);
    return (next) => {
      const now = this.rig.unproject(next, anchor, plane);
      if (!start || !now) return null;
      const moved = (axis: 0 | 1 | 2): number => this.snap(at[axis] + now[axis] - start[axis]);
      return plane === "upright" ? [at[0], at[1], moved(2)] : [moved(0), moved(1), at[2]];
    };
  }

  /** A point moved by whole steps of a few pixels. */
  stepped([x, y, z]: Position, [east, north, up]: Position, stride = 1): Position {
    const step = stride * roundStep(this.rig.metresPerPixel * 8);
    return [tidy(x + east * step), tidy(y + north * step), tidy(z + up * step)];
  }

  /** Moves a handle by whole steps. Steps taken before `store.drop` make one command. */
  nudge(handle: Handle, steps: Position): void {
    const to = this.stepped(handle.at, steps);
    this.store.drag(handle.command, (draft) => handle.move(draft, to, this.surface));
  }

  remove(handle: Handle): void {
    if (handle.remove) this.store.edit("Delete corner", handle.remove);
    else removeItem(this.store, handle.item);
  }

  /** Uses the tool in hand at a pixel. A click near the first or the last corner closes a footprint. */
  useTool(pixel: Point): void {
    const tool = this.tool.peek();
    const ground = this.groundAt(pixel);
    if (!tool || !ground) return;
    if ("place" in tool) {
      const roof = tool.place === "node" && this.shapes("buildings")?.pick(this.rig.rayThrough(pixel));
      const point: Point = roof ? [this.snap(roof.at[0]), this.snap(roof.at[1])] : [ground[0], ground[1]];
      return this.place(tool.place, point);
    }
    const near = (corner?: Point): boolean => {
      const shown = corner && this.rig.project([...corner, 0]);
      return !!shown && Math.hypot(shown[0] - pixel[0], shown[1] - pixel[1]) < 14;
    };
    if (near(tool.corners[0]) || near(tool.corners.at(-1))) this.finishDrawing();
    else this.tool.value = { ...tool, corners: [...tool.corners, [ground[0], ground[1]]] };
  }

  /** Adds an item at a point of the ground, or in the middle of the view, and hands it the keyboard. */
  place(kind: Kind, point?: Point): void {
    const [x, y] = point ?? this.groundAt([this.rig.width / 2, this.rig.height / 2]) ?? [0, 0];
    addItem(this.store, kind, [x, y, this.surface([x, y])]);
    this.putDown();
  }

  finishDrawing(): void {
    const tool = this.tool.peek();
    if (!tool || !("draw" in tool) || tool.corners.length < 3) return;
    addItem(this.store, tool.draw, undefined, tool.corners);
    this.putDown();
  }

  private putDown(): void {
    this.tool.value = null;
    this.focusWanted.value = this.store.selection.peek();
  }
}
