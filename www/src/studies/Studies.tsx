import "./Studies.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { replaceRoute, route, routeHref } from "../navigation/route";
import { decodeLink, encodeLink, fitsInLink } from "../links/codec";
import { query, type Study } from "../solver";
import { errorMessage, Notice, Spinner } from "../ui";
import { Gallery } from "./Gallery";
import { StudyView } from "./StudyView";

/** What an address opened: a study, the reason that it could not, or neither for the gallery. */
interface Opened {
  href: string;
  study?: Study;
  failure?: string;
  /** Stays the same while the study is edited. */
  key: string;
}

/** Stands in the address for a study too large for a link. */
const UNLINKED = routeHref("studies", "unlinked");

const hrefOf = (study: Study): string =>
  fitsInLink(study) ? routeHref("studies", undefined, { s: encodeLink(study) }) : UNLINKED;

async function studyAt(id: string | undefined, link: string | null): Promise<Study | undefined> {
  if (link !== null) return query("readStudy", new TextEncoder().encode(JSON.stringify(decodeLink(link))));
  if (id === undefined) return undefined;
  const found = (await query("readyStudies")).find((ready) => ready.id === id);
  if (!found) throw new Error("There is no study at this address. Pick one below, or open its file.");
  return found.study;
}

/** `#/studies` is the gallery, `#/studies/ID` a ready study, and `#/studies?s=LINK` any other. */
export function Studies(): JSX.Element {
  const { id, params } = route.value;
  const link = params.get("s");
  const href = routeHref("studies", id, link === null ? {} : { s: link });
  const [opened, setOpened] = useState<Opened>();

  useEffect(() => {
    if (opened?.href === href) return;
    let wanted = true;
    studyAt(id, link).then(
      (study) => wanted && setOpened({ href, key: href, study }),
      (error) => wanted && setOpened({ href, key: href, failure: errorMessage(error) }),
    );
    return () => void (wanted = false);
  }, [href]);

  function open(study: Study): void {
    const next = hrefOf(study);
    history.pushState(null, "", next);
    change(study, next);
  }

  function change(study: Study, key: string): void {
    const next = hrefOf(study);
    setOpened({ href: next, key, study });
    replaceRoute(next);
  }

  if (opened?.href !== href) {
    return <div class="ui-placeholder" children={<Spinner label="Opening the study" />} />;
  }
  const { study, key, failure } = opened;
  if (study) {
    const shared = href === UNLINKED ? undefined : href;
    return <StudyView key={key} study={study} href={shared} onChange={(next) => change(next, key)} />;
  }
  return (
    <div class="studies">
      {failure && <Notice tone="error">{failure}</Notice>}
      <Gallery onOpen={open} />
    </div>
  );
}
