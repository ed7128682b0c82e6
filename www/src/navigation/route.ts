/** Routes live in the fragment, `#/PAGE/ID?PARAMS`, so that they work from any folder of any host, and from disk. */
import { signal, type ReadonlySignal } from "@preact/signals";

export type Page = "workbench" | "lessons" | "studies";

export interface Route {
  page: Page;
  /** The lesson or study, if one is named. */
  id: string | undefined;
  params: URLSearchParams;
}

export function parseRoute(fragment: string): Route {
  const [, path = "", search = ""] = /^#?\/?([^?]*)\??(.*)$/s.exec(fragment) ?? [];
  const [first, id] = path.split("/");
  const page = first === "lessons" || first === "studies" ? first : "workbench";
  return { page, id: id || undefined, params: new URLSearchParams(search) };
}

/** The `href` of a page: `routeHref("lessons", "fading")` is "#/lessons/fading". */
export function routeHref(page: Page, id?: string, params: Record<string, string> | URLSearchParams = {}): string {
  const path = page === "workbench" ? "" : id ? `${page}/${id}` : page;
  const search = new URLSearchParams(params).toString().replaceAll("%2C", ",");
  return `#/${path}${search && `?${search}`}`;
}

/** The full address of an `href` from `routeHref`, for sharing. */
export function absoluteUrl(href: string): string {
  return new URL(href, location.href).href;
}

const current = signal(parseRoute(globalThis.location?.hash ?? ""));
globalThis.addEventListener?.("hashchange", () => (current.value = parseRoute(location.hash)));

export const route: ReadonlySignal<Route> = current;

/** Whether the address turns on a flag, as in `#/?embed=1`. */
export const hasFlag = (name: string): boolean => ![null, "0", "false"].includes(route.value.params.get(name));

/** Changes the address without adding to the history. */
export function replaceRoute(href: string, state: object | null = null): void {
  history.replaceState(state, "", href);
  current.value = parseRoute(href);
}
