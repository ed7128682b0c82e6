import "./Alone.css";
import { ArrowLeft, ArrowRight } from "lucide-preact";
import { cloneElement, type ComponentChildren, type JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { embed } from "../navigation/embed";
import { aloneHref, placeHref } from "./address";
import type { LessonEntry } from "./catalogue";
import type { Place } from "./outline";

/** Below this a figure's type is too small to read, so it scrolls instead. */
const LEAST_SCALE = 0.8;

/** Scales its content to fill the room, type and all. On a narrow screen it leaves the content as it is. */
function Fitted({ children }: { children: ComponentChildren }): JSX.Element {
  const [room, content] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    const [outer, inner] = [room.current, content.current];
    if (!outer || !inner) return;
    // The content is given the most height that it has needed, so that it holds still while a readout wraps.
    let [width, tallest] = [0, 0];
    const observer = new ResizeObserver(() => {
      tallest = Math.max(inner.offsetHeight, width === inner.offsetWidth ? tallest : 0);
      width = inner.offsetWidth;
      const scale = Math.min(outer.clientWidth / width, Math.max(LEAST_SCALE, outer.clientHeight / tallest));
      inner.style.setProperty("--scale", String(scale));
      inner.style.setProperty("--left", `${(outer.clientWidth - scale * width) / 2}px`);
      inner.style.setProperty("--top", `${Math.max(0, outer.clientHeight - scale * tallest) / 2}px`);
    });
    [outer, inner].forEach((element) => observer.observe(element));
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={room} class="alone-room">
      <div ref={content} class="alone-fitted">
        {children}
      </div>
    </div>
  );
}

/** Steps to a neighbouring figure by the keys that a presenter's remote sends. A control keeps its own arrow keys. */
function useStepping(previous?: Place, next?: Place): void {
  useEffect(() => {
    const step = (event: KeyboardEvent): void => {
      const inControl = event.target instanceof Element && event.target.matches("input, [role=slider]");
      const arrows = inControl ? {} : { ArrowLeft: previous, ArrowRight: next };
      const targets: Record<string, Place | undefined> = { PageUp: previous, PageDown: next, ...arrows };
      const target = targets[event.key];
      if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      location.hash = aloneHref(target.id);
    };
    addEventListener("keydown", step);
    return () => removeEventListener("keydown", step);
  }, [previous, next]);
}

/** One of a lesson's `figures`, as large as the window allows. Embedded, it does not lead to the others. */
export function Alone(props: { lesson: LessonEntry; figures: Place[]; shown: Place }): JSX.Element {
  const { lesson, figures, shown } = props;
  const index = figures.indexOf(shown);
  const [previous, next] = embed.value ? [] : [figures[index - 1], figures[index + 1]];
  useStepping(previous, next);
  return (
    <div class="lesson-tones alone">
      <h1 class="visually-hidden">{lesson.title}</h1>
      <Fitted>{shown.figure && cloneElement(shown.figure, { alone: true })}</Fitted>
      {!embed.value && (
        <nav class="alone-turn" aria-label="Other figures">
          {previous && (
            <a href={aloneHref(previous.id)} rel="prev">
              <ArrowLeft aria-hidden="true" /> {previous.title}
            </a>
          )}
          <a href={placeHref(shown.id)}>Lesson: {lesson.title}</a>
          {next && (
            <a href={aloneHref(next.id)} rel="next">
              {next.title} <ArrowRight aria-hidden="true" />
            </a>
          )}
        </nav>
      )}
    </div>
  );
}
