/** The addresses of places in a lesson. */
import { route, routeHref } from "../navigation/route";

/** Where a reader has left a figure's controls, by their names, as they are written in an address. */
export type Settings = Record<string, string>;

/** The flags of an address that are not a figure's settings. */
const RESERVED = ["figure", "at", "embed", "hide", "theme"];

/** The open lesson, scrolled to one of its headings or figures. */
export const placeHref = (id: string, settings: Settings = {}): string =>
  routeHref("lessons", route.value.id, { at: id, ...settings });

/** One figure of the open lesson, by itself. */
export const aloneHref = (id: string, settings: Settings = {}): string =>
  routeHref("lessons", route.value.id, { figure: id, ...settings });

/** The settings that the present address holds for the figure `id`. */
export function settingsFor(id: string): Settings {
  const { params } = route.peek();
  if ((params.get("figure") ?? params.get("at")) !== id) return {};
  return Object.fromEntries([...params].filter(([name]) => !RESERVED.includes(name)));
}
