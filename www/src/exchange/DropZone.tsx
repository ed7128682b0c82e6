import "./DropZone.css";
import { FileUp } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { lazy } from "../ui/lazy";
import { exporting, incoming, receive } from "./session";

const ImportDialog = lazy(async () => (await import("./ImportDialog")).ImportDialog);
const ExportDialog = lazy(async () => (await import("./ExportDialog")).ExportDialog);

/** Takes files dropped anywhere that nothing else has claimed, and holds the import and export dialogs. */
export function DropZone(): JSX.Element {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      const isOurs = !event.defaultPrevented;
      event.preventDefault();
      setHovering(isOurs && event.type === "dragover");
      if (isOurs && event.type === "drop") void receive([...event.dataTransfer.files]);
    }
    window.addEventListener("dragover", onDrag, listening);
    window.addEventListener("drop", onDrag, listening);
    window.addEventListener("dragleave", (event) => event.relatedTarget ?? setHovering(false), listening);
    return () => listening.abort();
  }, []);

  return (
    <>
      {hovering && (
        <div class="drop-zone">
          <FileUp aria-hidden="true" />
          <strong>Drop to import</strong>
          Maps, no-fly zones, fences, a list of nodes, or a plan to check
        </div>
      )}
      <div class="drop-dialogs">
        {incoming.value.length > 0 && <ImportDialog />}
        {exporting.value && <ExportDialog />}
      </div>
    </>
  );
}
