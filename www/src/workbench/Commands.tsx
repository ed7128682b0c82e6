import "./saving/share.css";
import { Download, FileDown, FilePlus, FileUp, FolderOpen, Library, Presentation, Route, Share2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isSingleFile } from "../navigation/host";
import { setPresenting } from "../navigation/present";
import { store } from "../state";
import { Button, Menu, type MenuItem } from "../ui";
import { downloadOfflineCopy, newScenario, openScenarioFile, savePlanFile, saveScenarioFile } from "./saving/files";
import { LibraryDialog } from "./saving/LibraryDialog";
import { restored } from "./saving/session";
import { ShareDialog } from "./saving/ShareDialog";

/** The workbench's part of the header. */
export function Commands(): JSX.Element {
  const [dialog, setDialog] = useState<"library" | "share">();
  const close = (): void => setDialog(undefined);
  const planned = store.result.value?.scenario === store.scenario.value;
  const items: (MenuItem | "separator")[] = [
    { label: "New", icon: FilePlus, onSelect: newScenario },
    { label: "My scenarios…", icon: Library, onSelect: () => setDialog("library") },
    "separator",
    { label: "Open file…", icon: FileUp, onSelect: () => void openScenarioFile() },
    { label: "Save as file", icon: FileDown, onSelect: saveScenarioFile },
    { label: "Save plan as file", icon: Route, disabled: !planned, onSelect: savePlanFile },
  ];
  if (!isSingleFile) {
    items.push("separator", {
      label: "Download offline copy",
      icon: Download,
      onSelect: () => void downloadOfflineCopy(),
    });
  }
  return (
    <>
      <Menu
        label="File"
        icon={FolderOpen}
        variant="ghost"
        class="share-command"
        disabled={!restored.value}
        items={items}
      />
      <Button
        icon={Presentation}
        variant="ghost"
        class="share-command share-present"
        disabled={!restored.value}
        onClick={() => setPresenting(true)}
      >
        <span>Present</span>
      </Button>
      <Button
        icon={Share2}
        variant="primary"
        class="share-command"
        disabled={!restored.value}
        onClick={() => setDialog("share")}
      >
        <span>Share</span>
      </Button>
      {dialog === "library" && <LibraryDialog onClose={close} />}
      {dialog === "share" && <ShareDialog onClose={close} />}
    </>
  );
}
