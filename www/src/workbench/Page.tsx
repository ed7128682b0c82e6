import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { hidden } from "../navigation/embed";
import { Spinner } from "../ui";
import { restored, startSession } from "./saving/session";
import { Workbench } from "./Workbench";

export { Commands } from "./Commands";

/** The workbench as the shell mounts it: with its link and its autosave. */
export function WorkbenchPage(): JSX.Element {
  useLayoutEffect(startSession, []);
  if (restored.value) return <Workbench hide={hidden.value} />;
  return (
    <div class="ui-placeholder">
      <Spinner label="Opening" />
    </div>
  );
}
