import "./Lessons.css";
import { ArrowLeft, ArrowRight } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { lazy } from "../ui/lazy";
import { route, routeHref } from "../navigation/route";
import { LESSONS } from "./catalogue";
import { Contents } from "./Contents";

const TEXTS = LESSONS.map(({ load }) => lazy(async () => (await load()).Text));

/** The lesson that the address names, or else the list of them. */
export function Lessons(): JSX.Element {
  const { id } = route.value;
  const index = LESSONS.findIndex((lesson) => lesson.id === id);
  const [lesson, Text, previous, next] = [LESSONS[index], TEXTS[index], LESSONS[index - 1], LESSONS[index + 1]];
  useEffect(() => {
    document.title = `${lesson?.title ?? "Lessons"} · Skyharvest`;
  }, [lesson]);

  if (!lesson || !Text) return <Contents unknown={id} />;
  return (
    <article key={id} class="lesson" style={{ counterReset: `lesson ${index + 1} figure` }}>
      <header>
        <p class="lesson-place">
          <a href={routeHref("lessons")}>Lessons</a> / {index + 1} of {LESSONS.length}
        </p>
        <h1>{lesson.title}</h1>
        <p class="lesson-summary">{lesson.summary}</p>
      </header>
      <Text />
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
