import { FileDown } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { HIDEABLE, type Hideable } from "../../navigation/embed";
import { absoluteUrl } from "../../navigation/route";
import { Button, Checkbox, Dialog, Notice, Segmented } from "../../ui";
import { fitsInLink } from "../../links/codec";
import { saveScenarioFile } from "./files";
import { LinkField } from "../../links/LinkField";
import { workbenchHref } from "../../links/workbench";
import type { Work } from "./read";
import { currentWork, titleOf } from "./session";

const WAYS = [
  { value: "link", label: "Link" },
  { value: "embed", label: "Embed in a page" },
] as const;

/** The markup of a frame, with its attributes escaped by the browser. */
function frameMarkup(work: Work, hide: Hideable[]): string {
  const frame = document.createElement("iframe");
  frame.src = absoluteUrl(workbenchHref(work, { embed: "1", ...(hide.length > 0 && { hide: hide.join(",") }) }));
  Object.assign(frame, { title: `Skyharvest: ${titleOf(work)}`, width: "100%", height: "560" });
  frame.setAttribute("loading", "lazy");
  return frame.outerHTML;
}

function Embed({ work }: { work: Work }): JSX.Element {
  const [hide, setHide] = useState<Hideable[]>(["panel"]);
  const goesWithPanel = (part: Hideable): boolean => part === "pickers" && hide.includes("panel");
  return (
    <>
      <p class="muted">A live figure for a course page. It never touches the work that its readers have saved.</p>
      <fieldset class="share-parts">
        <legend>Show</legend>
        {(Object.keys(HIDEABLE) as Hideable[]).map((part) => (
          <Checkbox
            key={part}
            label={HIDEABLE[part]}
            checked={!hide.includes(part) && !goesWithPanel(part)}
            disabled={goesWithPanel(part)}
            onChange={(show) => setHide(show ? hide.filter((other) => other !== part) : [...hide, part])}
          />
        ))}
      </fieldset>
      <LinkField label="HTML" url={frameMarkup(work, hide)} />
    </>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [way, setWay] = useState<"link" | "embed">("link");
  const work = currentWork();
  if (!fitsInLink(work)) {
    const save = (
      <Button variant="primary" icon={FileDown} onClick={saveScenarioFile}>
        Save as file
      </Button>
    );
    return (
      <Dialog title="Share" onClose={onClose} actions={save}>
        <Notice tone="warning">This scenario is too large for a link. Share it as a file.</Notice>
      </Dialog>
    );
  }
  return (
    <Dialog title="Share" onClose={onClose}>
      <Segmented label="How to share" value={way} options={WAYS} onChange={setWay} />
      {way === "embed" ? (
        <Embed work={work} />
      ) : (
        <>
          <p class="muted">
            The link itself holds the scenario, method, seed and view, so it gives everyone the same plan. Nothing is
            uploaded.
          </p>
          <LinkField url={absoluteUrl(workbenchHref(work))} />
        </>
      )}
    </Dialog>
  );
}
