import { signal, type ReadonlySignal } from "@preact/signals";
import { readStored, writeStored } from "./storage";

export type Theme = "light" | "dark";

const current = signal<Theme>("light");
const prefersDark = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark().matches ? "dark" : "light");
const asTheme = (text: string | null | undefined): Theme | undefined =>
  text === "light" || text === "dark" ? text : undefined;

/** The theme in force. The page's styles have already changed when it does. */
export const theme: ReadonlySignal<Theme> = current;

function apply(next: Theme): void {
  document.documentElement.dataset.theme = next;
  current.value = next;
  document.querySelector('meta[name="theme-color"]')?.setAttribute("content", cssColor("--surface"));
}

/** Follows `forced` if it names a theme, else the user's choice, else the system. */
export function startTheme(forced: string | null): void {
  const update = (): void => apply(asTheme(forced) ?? asTheme(readStored("theme")) ?? systemTheme());
  prefersDark().addEventListener("change", update);
  update();
}

/** Switches theme. Switching back to the system's own goes back to following the system. */
export function toggleTheme(): void {
  const next = current.value === "dark" ? "light" : "dark";
  writeStored("theme", next === systemTheme() ? undefined : next);
  apply(next);
}

/** A colour token such as `--text` as hex, for canvases and exports. Subscribes the caller to theme changes. */
export function cssColor(token: `--${string}`): string {
  void current.value;
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
