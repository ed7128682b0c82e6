import { FileUp, Send } from "lucide-preact";
import type { JSX } from "preact";
import { store } from "../state";
import { Button } from "../ui";
import { chooseFiles, exporting } from "./session";

/** The panel's way into the two dialogs. */
export function ImportExport(): JSX.Element {
  const hasPlan = store.result.value !== null && !store.outdated.value;
  return (
    <div class="panel-block form" role="group" aria-label="Import and export">
      <Button icon={FileUp} title="Maps, no-fly zones, fences or a list of nodes" onClick={() => void chooseFiles()}>
        Import site…
      </Button>
      <Button icon={Send} disabled={!hasPlan} onClick={() => (exporting.value = true)}>
        Export flight…
      </Button>
    </div>
  );
}
