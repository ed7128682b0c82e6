import { Moon, Sun } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { IconButton, theme } from "../ui";
import { toggleTheme } from "../ui/theme";
import logo from "./logo.svg?inline";
import { route, routeHref, type Page } from "../navigation/route";

export const PAGE_TITLES: Record<Page, string> = { workbench: "Workbench", lessons: "Lessons", studies: "Studies" };

/** The bar along the top. `children` are the current page's own commands. */
export function Header({ children }: { children?: ComponentChildren }): JSX.Element {
  const dark = theme.value === "dark";
  return (
    <header class="app-header">
      <a class="app-brand" href={routeHref("workbench")} aria-label="Skyharvest">
        <img src={logo} alt="" />
        <span>Skyharvest</span>
      </a>
      <nav aria-label="Pages">
        {(Object.keys(PAGE_TITLES) as Page[]).map((page) => (
          <a key={page} href={routeHref(page)} aria-current={route.value.page === page ? "page" : undefined}>
            {PAGE_TITLES[page]}
          </a>
        ))}
      </nav>
      <div class="app-commands">
        {children}
        <IconButton icon={dark ? Sun : Moon} label={`Use the ${dark ? "light" : "dark"} theme`} onClick={toggleTheme} />
      </div>
    </header>
  );
}

/** What stands in for the header in an embedded page: the way out to the full one. */
export function EmbedFooter(): JSX.Element {
  const { page, id, params } = route.value;
  const kept = new URLSearchParams([...params].filter(([name]) => !["embed", "hide", "theme"].includes(name)));
  return (
    <footer class="app-embed-footer">
      <a href={routeHref(page, id, kept)} target="_blank" rel="noopener">
        <img src={logo} alt="" />
        Open in Skyharvest
      </a>
    </footer>
  );
}
