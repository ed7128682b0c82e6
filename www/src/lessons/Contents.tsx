import "./Contents.css";
import type { JSX } from "preact";
import { challengeId, readProgress } from "../homework/progress";
import { routeHref } from "../navigation/route";
import { Notice } from "../ui";
import { LESSONS } from "./catalogue";

type Stroke = [tone: string, path: string, style?: "fill" | "dashed"];

const dot = (x: number, y: number, radius = 3.5): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** A doodle for each lesson, in a box of 120 by 80. */
const EMBLEMS: Record<string, Stroke[]> = {
  "why-move": [
    ["grey", "M8 42H112", "dashed"],
    ["blue", "M8 42L32 18L46 38"],
    ["orange", "M46 38L63 62L77 40"],
    ["green", "M77 40L91 18L112 42"],
    ["ink", dot(31, 9, 2) + dot(63, 72, 2) + dot(92, 9, 2), "fill"],
  ],
  solvers: [
    ["blue", "M8 68C40 66 52 14 76 14S98 44 112 52"],
    ["orange", "M30 72Q58 4 86 72"],
    ["ink", dot(46, 45), "fill"],
  ],
  fading: [
    ["blue", "M8 30l6-12 5 44 6-38 6 10 5-16 6 32 6-27 6 10 6-12 6 13 6-11 6 7 6-6 6 4 6-3 6 2h10"],
    ["red", "M8 54H112", "dashed"],
  ],
  "no-fly": [
    ["red", dot(60, 46, 24), "fill"],
    ["orange", dot(60, 46, 31), "dashed"],
    ["ink", "M10 40L40 22H80L110 40" + dot(40, 22, 2) + dot(80, 22, 2)],
  ],
  buildings: [
    ["grey", "M48 70V32H72V70Z", "fill"],
    ["ink", "M12 70L48 48M72 33L102 14" + dot(12, 70, 2) + dot(102, 14)],
    ["red", "M48 48L72 33"],
  ],
  averages: [
    ["green", "M28 70V40H49V30H70V23H91V17H112V70Z", "fill"],
    ["blue", "M8 70C10 48 18 44 28 40S70 22 91 17S108 12 112 8"],
  ],
  online: [
    ["grey", "M14 12h18v18H14zM50 30h18v18H50zM86 50h18v18H86zM14 50h18v18H14zM68 12h18v18H68z", "fill"],
    ["blue", "M6 42H38L48 62H72L84 40H114"],
  ],
};

/** The list of lessons. `unknown` is an address that named none of them. */
export function Contents({ unknown }: { unknown?: string }): JSX.Element {
  return (
    <div class="lesson">
      <header>
        <h1>Lessons</h1>
        <p class="lesson-summary">
          How should a drone fly to collect data from sensors on the ground? Seven short lessons lead from Shannon’s
          formula to five published methods. Every figure is computed as you drag it, by the solver that runs the
          workbench.
        </p>
      </header>
      {unknown !== undefined && <Notice tone="warning">There is no lesson at this address. Pick one below.</Notice>}
      <ol class="lesson-list">
        {LESSONS.map(({ id, title, summary, method }, index) => (
          <li key={id}>
            <a href={routeHref("lessons", id)}>
              <svg viewBox="0 0 120 80" aria-hidden="true">
                {EMBLEMS[id]?.map(([tone, path, style = "line"]) => (
                  <path key={path} d={path} class={`tone-${tone} emblem-${style}`} />
                ))}
              </svg>
              <div>
                <h2>
                  <span>{index + 1}</span> {title} {method && <code>{method}</code>}
                </h2>
                <p>{summary}</p>
                {readProgress(challengeId(id)).passed && <p class="lesson-passed">✓ Challenge passed</p>}
              </div>
            </a>
          </li>
        ))}
      </ol>
      <p>
        The first two lessons are the groundwork. The other five take one paper each, and can be read in any order. The{" "}
        <a href={routeHref("studies")}>studies</a> rerun the papers’ experiments.
      </p>
    </div>
  );
}
