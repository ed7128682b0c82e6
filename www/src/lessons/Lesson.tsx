import { ArrowLeft, ArrowRight } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { route, routeHref } from "../navigation/route";
import { Notice } from "../ui";
import { placeHref } from "./address";
import { LESSONS, type LessonEntry } from "./catalogue";
import type { Outlined, Place } from "./outline";

/** Where Lessons.css has room for the contents beside the text. */
const BESIDE = "(min-width: 1240px)";

function scrollTo(id: string): void {
  document.querySelector(`[data-place="${CSS.escape(id)}"]`)?.scrollIntoView();
}

/** A lesson's headings, with its numbered figures under them. It starts folded where it would push the text down. */
function Places({ places }: { places: Place[] }): JSX.Element {
  const [open] = useState(() => matchMedia(BESIDE).matches);
  return (
    <nav class="lesson-contents" aria-label="Contents">
      <details open={open}>
        <summary>Contents</summary>
        <ol>
          {places
            .filter(({ figure }) => !figure?.props.challenge)
            .map(({ id, title, figure }) => (
              <li key={id} class={figure && "lesson-contents-figure"}>
                {/* A second click changes no address, and must scroll all the same. */}
                <a href={placeHref(id)} onClick={() => scrollTo(id)}>
                  {figure && <span>{figure.props.number}</span>} {title}
                </a>
              </li>
            ))}
        </ol>
      </details>
    </nav>
  );
}

/** A whole lesson, scrolled to the place that the address names. */
export function Lesson({ lesson, text }: { lesson: LessonEntry; text: Outlined }): JSX.Element {
  const index = LESSONS.indexOf(lesson);
  const [previous, next] = [LESSONS[index - 1], LESSONS[index + 1]];
  const { params } = route.value;
  const at = params.get("at");
  const isLost = params.has("figure") || (at !== null && !text.places.some(({ id }) => id === at));
  useEffect(() => {
    if (at !== null) scrollTo(at);
  }, [at]);

  return (
    <article class="lesson lesson-text">
      <header>
        <p class="lesson-place">
          <a href={routeHref("lessons")}>Lessons</a> / {index + 1} of {LESSONS.length}
        </p>
        <h1>{lesson.title}</h1>
        <p class="lesson-summary">{lesson.summary}</p>
        {isLost && (
          <Notice tone="warning">This lesson has no such figure or heading. Pick one from the contents.</Notice>
        )}
      </header>
      <Places places={text.places} />
      {text.blocks}
      <nav class="lesson-turn" aria-label="Other lessons">
        <a href={routeHref("lessons", previous?.id)}>
          <ArrowLeft aria-hidden="true" /> {previous?.title ?? "All lessons"}
        </a>
        <a href={routeHref("lessons", next?.id)}>
          {next?.title ?? "All lessons"} <ArrowRight aria-hidden="true" />
        </a>
      </nav>
    </article>
  );
}
