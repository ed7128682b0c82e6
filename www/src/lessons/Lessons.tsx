import "./Lessons.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { route } from "../navigation/route";
import { lazy } from "../ui/lazy";
import { Alone } from "./Alone";
import { LESSONS, type LessonEntry } from "./catalogue";
import { Contents } from "./Contents";
import { Lesson } from "./Lesson";
import { outline, type Outlined } from "./outline";

/** A lesson, or the one figure of it that the address names. */
function Opened({ lesson, text }: { lesson: LessonEntry; text: Outlined }): JSX.Element {
  const { params } = route.value;
  const figures = text.places.filter(({ figure }) => figure);
  const alone = figures.find(({ id }) => id === params.get("figure"));
  useEffect(() => {
    document.title = `${(alone ?? lesson).title} · Skyharvest`;
  }, [alone]);
  if (alone) return <Alone key={params.toString()} lesson={lesson} figures={figures} shown={alone} />;
  return <Lesson lesson={lesson} text={text} />;
}

const PAGES = new Map(
  LESSONS.map((lesson, index) => [
    lesson.id,
    lazy(async () => {
      const text = outline((await lesson.load()).Text(), index + 1);
      return () => <Opened lesson={lesson} text={text} />;
    }),
  ]),
);

/** The lesson that the address names, or else the list of them. */
export function Lessons(): JSX.Element {
  const { id } = route.value;
  const Page = PAGES.get(id ?? "");
  useEffect(() => {
    if (!Page) document.title = "Lessons · Skyharvest";
  }, [Page]);
  return Page ? <Page /> : <Contents unknown={id} />;
}
