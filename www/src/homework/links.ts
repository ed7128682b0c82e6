import { encodeLink } from "../links/codec";
import { routeHref } from "../navigation/route";
import type { Assignment, Plan } from "../solver";

/** What a student hands in. */
export interface HandIn {
  version: 1;
  name: string;
  plan: Plan;
}

/** The flight and the schedule alone: no grader would believe the plan's figures. */
export const handInOf = (name: string, { version, waypoints, transmissions }: Plan): HandIn => ({
  version: 1,
  name: name.trim(),
  plan: { version, waypoints, transmissions },
});

// The core reads these links, so that the command line can too.
export const assignmentHref = (assignment: Assignment): string =>
  routeHref("workbench", undefined, { assignment: encodeLink(assignment) });

export const handInHref = (handIn: HandIn): string => routeHref("workbench", undefined, { handin: encodeLink(handIn) });

/** Each hand-in's link in a text, which a mail program may have wrapped. */
export const handInLinks = (text: string): string[] => text.replace(/\s/g, "").match(/#\/\?handin=[^#]*/g) ?? [];
