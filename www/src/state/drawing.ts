// The workbench's drawn path: what the scene's handles and the drawer share.
import { computed, signal } from "@preact/signals";
import { store } from ".";
import { firstPath, middleOfLeg, MOST_WAYPOINTS } from "./sketch";
import type { Position } from "./types";

const blank = computed(() => firstPath(store.scenario.value));
export const path = computed(() => store.doc.value.path ?? blank.value);
/** The index of the waypoint that shows its handle for altitude. */
export const picked = signal<number | null>(null);
/** Whether the next drag draws a whole path. */
export const penDown = signal(false);

export const isFull = computed(() => path.value.length >= MOST_WAYPOINTS);
/** A loop keeps one waypoint. */
export const canRemove = computed(() => path.value.length > blank.value.length);

export function withinAltitudes([x, y, z]: Position): Position {
  const { min_altitude, max_altitude } = store.scenario.peek().uav;
  return [x, y, Math.min(max_altitude, Math.max(min_altitude, z))];
}

export function addWaypoint(index: number, at = middleOfLeg(store.scenario.peek(), path.peek(), index)): void {
  if (isFull.peek()) return;
  store.setPath("Add waypoint", path.peek().toSpliced(index, 0, at));
  picked.value = index;
}

export function removeWaypoint(index: number): void {
  if (!canRemove.peek()) return;
  store.setPath("Delete waypoint", path.peek().toSpliced(index, 1));
  picked.value = null;
}

export const clearPath = (): void => store.setPath("Clear path", blank.peek());
