/** The workbench as the shell mounts it: with its link, its autosave and its commands in the header. */
import "./share.css";
import { Download, FileDown, FileUp, FolderOpen, Library, Route, Share2 } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { hidden } from "../app/embed";
import { isSingleFile } from "../app/offline";
import { store } from "../state";
import { Button, Menu, Spinner, type MenuItem } from "../ui";
import { Workbench } from "../workbench/Workbench";
import { downloadOfflineCopy, openScenarioFile, savePlanFile, saveScenarioFile } from "./files";
import { LibraryDialog } from "./LibraryDialog";
import { restored, startSession } from "./session";
import { ShareDialog } from "./ShareDialog";

export function SharedWorkbench(): JSX.Element {
  useLayoutEffect(startSession, []);
  if (restored.value) return <Workbench hide={hidden.value} />;
  return (
    <div class="app-placeholder">
      <Spinner label="Opening" />
    </div>
  );
}

export function Commands(): JSX.Element {
  const [dialog, setDialog] = useState<"library" | "share">();
  const close = (): void => setDialog(undefined);
  const planned = store.result.value?.scenario === store.scenario.value;
  const items: (MenuItem | "separator")[] = [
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
