import "./styles/index.css";
import { render } from "preact";
import { App } from "./app/App";
import { embed } from "./navigation/embed";
import { keepOffline } from "./app/offline";
import { route } from "./navigation/route";
import { preload } from "./solver";
import { startTheme } from "./ui/theme";

startTheme(route.value.params.get("theme"));
render(<App />, document.getElementById("app")!);

// The offline copy is fetched after the solver, so that it does not slow the first plan.
preload({ full: route.value.page !== "workbench" })
  .then(() => (embed.value ? undefined : keepOffline()))
  .catch((error: unknown) => console.warn("No offline copy was kept.", error));
