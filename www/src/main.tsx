import "./styles/index.css";
import { render } from "preact";
import { App } from "./app/App";
import { route } from "./app/route";
import { preload } from "./solver";
import { startTheme } from "./ui/theme";

preload();
startTheme(route.value.params.get("theme"));
render(<App />, document.getElementById("app")!);
