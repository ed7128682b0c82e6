import "./App.css";
import type { JSX } from "preact";
import { useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import { Button, errorMessage, Notice } from "../ui";
import { Toasts } from "../ui/toast";
import { embed } from "../navigation/embed";
import { EmbedFooter, Header, PAGE_TITLES } from "./Header";
import { lazy } from "../ui/lazy";
import { presenting } from "../navigation/present";
import { route, type Page } from "../navigation/route";

const PAGES = {
  workbench: lazy(async () => (await import("../workbench/Page")).WorkbenchPage),
  lessons: lazy(async () => (await import("../lessons/Lessons")).Lessons),
  studies: lazy(async () => (await import("../studies/Studies")).Studies),
};

const Commands = lazy(async () => (await import("../workbench/Page")).Commands, { quiet: true });

/** Shows a page, or what went wrong in it, while the header keeps working. */
function PageView({ page }: { page: Page }): JSX.Element {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught)) as [unknown, () => void];
  const Content = PAGES[page];
  if (!error) return <Content />;
  return (
    <div class="ui-placeholder">
      <Notice tone="error" actions={<Button onClick={retry}>Try again</Button>}>
        This page stopped working: {errorMessage(error)}
      </Notice>
    </div>
  );
}

export function App(): JSX.Element {
  const { page, id } = route.value;
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => main.current?.scrollTo(0, 0), [page, id]);
  useLayoutEffect(() => {
    document.title = page === "workbench" ? "Skyharvest" : `${PAGE_TITLES[page]} · Skyharvest`;
  }, [page]);
  return (
    <>
      {!embed.value && !presenting.value && <Header>{page === "workbench" && <Commands />}</Header>}
      <main ref={main} class="app-main">
        <PageView key={page} page={page} />
      </main>
      {embed.value && <EmbedFooter />}
      <Toasts />
    </>
  );
}
