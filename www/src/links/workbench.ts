import { routeHref } from "../navigation/route";
import type { Doc, Moment, View } from "../state/types";
import { encodeLink } from "./codec";

/** What a workbench link holds. Whatever is left out takes its default. */
export type Shared = Pick<Doc, "scenario"> & Partial<Doc> & { view?: Partial<View>; moment?: Moment };

/** The `href` that opens a scenario in the workbench. */
export function workbenchHref(shared: Shared, params: Record<string, string> = {}): string {
  return routeHref("workbench", undefined, { ...params, s: encodeLink(shared) });
}
