import { computed, type ReadonlySignal } from "@preact/signals";
import { hasFlag, replaceRoute, route, routeHref } from "./route";

/** Whether the workbench is laid out for a lecture: large type, no editing tools, and keys that step. */
export const presenting: ReadonlySignal<boolean> = computed(
  () => route.value.page === "workbench" && hasFlag("present"),
);

export function setPresenting(on: boolean): void {
  const others = [...route.peek().params].filter(([name]) => name !== "present");
  const params = new URLSearchParams(on ? [["present", "1"], ...others] : others);
  replaceRoute(routeHref("workbench", undefined, params), history.state as object | null);
}
