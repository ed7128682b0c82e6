import { query, SolverError, type Assignment } from "../../solver";
import { MOST_EFFORT } from "../../state/search";
import { readPath } from "../../state/sketch";
import type { Doc, Moment, View } from "../../state/types";
import { fields, isCount, readMoment, readView } from "../../state/view";
import { decodeLink, LinkError } from "../../links/codec";

export type Work = Doc & { view: View; moment?: Moment };

const asFile = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));

/** Its scenario is read as the work's own is, so that the two are equal if they were when the link was made. */
async function readAssignment(value: unknown): Promise<Assignment> {
  const assignment = await query("readAssignment", asFile(value));
  return { ...assignment, scenario: await query("readDraft", asFile(fields(value).scenario)) };
}

/**
 * The work in a link's text. The core checks the scenario's format; its values may still be wrong, as they can be in
 * the middle of editing, and the workbench then marks them.
 */
export async function readWork(link: string): Promise<Work> {
  const {
    scenario: draft,
    method = "auto",
    seed = 1,
    effort,
    view,
    moment,
    path,
    assignment,
  } = fields(decodeLink(link));
  if (draft === undefined || typeof method !== "string" || !isCount(seed)) {
    throw new LinkError("This link does not hold a scenario. Ask for it again, from the workbench's Share button.");
  }
  try {
    const scenario = await query("readDraft", asFile(draft));
    const drawn = readPath(path);
    const longer = typeof effort === "number" && effort > 1 ? { effort: Math.min(effort, MOST_EFFORT) } : {};
    return {
      scenario,
      method,
      seed,
      ...longer,
      ...(drawn && { path: drawn }),
      ...(assignment !== undefined && { assignment: await readAssignment(assignment) }),
      view: readView(view, scenario.nodes.length),
      moment: readMoment(moment),
    };
  } catch (error) {
    if (error instanceof SolverError && error.kind === "crash") throw error;
    const cause = error instanceof SolverError ? error.message : "it is nested too deeply.";
    throw new LinkError(`The scenario in this link cannot be read: ${cause}`);
  }
}
