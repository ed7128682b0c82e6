import type { JSX } from "preact";

export interface LessonEntry {
  /** Its address is `#/lessons/ID`. */
  id: string;
  title: string;
  summary: string;
  /** The method that it explains. */
  method?: string;
  /** `Text` is called once, outside any render, so it uses no hooks. */
  load: () => Promise<{ Text: () => JSX.Element }>;
}

/** The lessons, in reading order. Each is fetched when it is opened. */
export const LESSONS: LessonEntry[] = [
  {
    id: "why-move",
    title: "Why move at all?",
    summary: "Rate falls with distance, fairness has a price, and a flying receiver can dodge both.",
    load: () => import("./why-move/Text"),
  },
  {
    id: "solvers",
    title: "How the solvers work",
    summary: "Climb a hard problem by solving easy ones that lie beneath it, and see where the climb stops short.",
    load: () => import("./solvers/Text"),
  },
  {
    id: "fading",
    title: "Fading and outage",
    summary: "A signal that skims the ground flickers. Flying higher, and so further away, can deliver more.",
    method: "rician",
    load: () => import("./fading/Text"),
  },
  {
    id: "no-fly",
    title: "No-fly zones",
    summary: "Every waypoint can be legal while the flight is not. A slightly larger circle closes the gap.",
    method: "no-fly",
    load: () => import("./no-fly/Text"),
  },
  {
    id: "buildings",
    title: "Buildings",
    summary: "A building is a wall to the aircraft and a shadow to the radio. A convex solver must be taught both.",
    method: "blockage",
    load: () => import("./buildings/Text"),
  },
  {
    id: "averages",
    title: "Averages mislead",
    summary: "The rate of the average channel is not the average rate, and the error always flatters the plan.",
    method: "expected-rate",
    load: () => import("./averages/Text"),
  },
  {
    id: "online",
    title: "Plan offline, adapt online",
    summary: "With no map of the city, plan for the odds. Then use what you see on the way.",
    method: "hybrid",
    load: () => import("./online/Text"),
  },
];
