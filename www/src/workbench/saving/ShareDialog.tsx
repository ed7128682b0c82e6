import { FileDown } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { HIDEABLE, type Hideable } from "../../navigation/embed";
import { absoluteUrl } from "../../navigation/route";
import { store } from "../../state";
import type { Moment } from "../../state/types";
import { Button, Checkbox, Dialog, Notice, Segmented } from "../../ui";
import { fitsInLink } from "../../links/codec";
import { saveScenarioFile } from "./files";
import { frameMarkup } from "../../links/frame";
import { LinkField } from "../../links/LinkField";
import { workbenchHref } from "../../links/workbench";
import type { Work } from "./read";
import { currentWork, titleOf } from "./session";

const WAYS = [
  { value: "link", label: "Link" },
  { value: "present", label: "Presentation" },
  { value: "embed", label: "Embed in a page" },
] as const;

function Embed({ work }: { work: Work }): JSX.Element {
  const [hide, setHide] = useState<Hideable[]>(["panel"]);
  const goesWithPanel = (part: Hideable): boolean => part === "pickers" && hide.includes("panel");
  const href = workbenchHref(work, { embed: "1", ...(hide.length > 0 && { hide: hide.join(",") }) });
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
      <LinkField label="HTML" url={frameMarkup(href, titleOf(work))} />
    </>
  );
}

/** Where the flight or the replay has been paused, if that is anywhere but the start. */
function pausedMoment(): Moment | undefined {
  const [time, step] = [store.playing.peek() ? 0 : store.playhead.peek(), store.replayStep.peek()];
  return time > 0 || step !== null ? { time, step } : undefined;
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [way, setWay] = useState<(typeof WAYS)[number]["value"]>("link");
  const [moment] = useState(pausedMoment);
  const work = { ...currentWork(), moment };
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
            {way === "present"
              ? "Opens this scenario and view ready for a projector: large type, and arrow keys or a clicker to step."
              : "The link holds the scenario and method, with your camera, open drawer, city and compared plans. It gives everyone the same plan, and nothing is uploaded."}
          </p>
          <LinkField url={absoluteUrl(workbenchHref(work, way === "present" ? { present: "1" } : {}))} />
          {store.search.value?.phase === "stopped" && (
            <Notice>You stopped the search. The link finishes it, and may end on a better plan than yours.</Notice>
          )}
        </>
      )}
    </Dialog>
  );
}
