import { FileImage, Link, Maximize2, Presentation, Share2 } from "lucide-preact";
import type { JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import { frameMarkup } from "../../links/frame";
import { LinkField } from "../../links/LinkField";
import { absoluteUrl, replaceRoute } from "../../navigation/route";
import { Dialog, download, errorMessage, fileName, Menu, Segmented, toast } from "../../ui";
import { aloneHref, placeHref, type Settings } from "../address";

interface Addressed {
  id: string;
  title: string;
  settings: Settings;
}

const WAYS = [
  { value: "alone", label: "By itself" },
  { value: "lesson", label: "In its lesson" },
  { value: "embed", label: "Embed in a page" },
] as const;

function LinkDialog({ onClose, ...figure }: Addressed & { onClose: () => void }): JSX.Element {
  const [way, setWay] = useState<(typeof WAYS)[number]["value"]>("alone");
  const href = (way === "lesson" ? placeHref : aloneHref)(figure.id, figure.settings);
  const markup = frameMarkup(aloneHref(figure.id, { ...figure.settings, embed: "1" }), figure.title);
  return (
    <Dialog title="Link to this figure" onClose={onClose}>
      <Segmented label="How to show it" value={way} options={WAYS} onChange={setWay} />
      <p class="muted">It opens live, with its sliders and handles where they are now. A challenge starts afresh.</p>
      {way === "embed" ? <LinkField label="HTML" url={markup} /> : <LinkField url={absoluteUrl(href)} />}
    </Dialog>
  );
}

export interface FigureToolsProps extends Addressed {
  alone: boolean;
  /** Whether the figure is still being computed, and so is not fit to save. */
  busy: boolean;
  holder: RefObject<HTMLElement>;
}

/** The buttons that show a figure by itself, link to it and save it. */
export function FigureTools({ alone, busy, holder, ...figure }: FigureToolsProps): JSX.Element {
  const { id, title, settings } = figure;
  const [linking, setLinking] = useState(false);

  async function save(format: "png" | "svg"): Promise<void> {
    try {
      const { pictureOf } = await import("./picture");
      if (holder.current) download(fileName(title, format), await pictureOf(holder.current, title, format));
    } catch (error) {
      toast(`The figure could not be saved: ${errorMessage(error)}`, { tone: "error" });
    }
  }
  const items = [
    { label: "Link or embed…", icon: Link, onSelect: () => setLinking(true) },
    { label: "Save for a slide (PNG)", icon: Presentation, disabled: busy, onSelect: () => void save("png") },
    { label: "Save for a paper (SVG)", icon: FileImage, disabled: busy, onSelect: () => void save("svg") },
  ];
  return (
    <div class="figure-tools">
      {!alone && (
        <a
          class="ui-button ui-button-ghost ui-button-icon ui-button-small"
          href={aloneHref(id, settings)}
          aria-label="Show by itself"
          title="Show by itself"
          // So that Back returns to the figure, and not to the top of the lesson.
          onClick={() => replaceRoute(placeHref(id, settings))}
        >
          <Maximize2 aria-hidden="true" />
        </a>
      )}
      <Menu label="Share or save" icon={Share2} iconOnly small items={items} />
      {linking && <LinkDialog {...figure} onClose={() => setLinking(false)} />}
    </div>
  );
}
