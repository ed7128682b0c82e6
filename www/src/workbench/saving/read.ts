import { query, SolverError } from "../../solver";
import type { Doc, View } from "../../state/types";
import { decodeLink, LinkError } from "../../links/codec";

export type Work = Doc & { view: View };

const fields = (value: unknown): Record<string, unknown> => (typeof value === "object" && value ? { ...value } : {});
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/** A view is a nicety, so what cannot be understood in it takes its default. */
function readView(value: unknown, nodeCount: number): View {
  const { camera, radioMap, expanded } = fields(value);
  const { node, altitude } = fields(radioMap);
  return {
    camera: camera === "top" ? "top" : "3d",
    radioMap: isCount(node) && node < nodeCount && typeof altitude === "number" ? { node, altitude } : null,
    expanded: expanded === true,
  };
}

/**
 * The work in a link's text. The core checks the scenario's format; its values may still be wrong, as they can be in
 * the middle of editing, and the workbench then marks them.
 */
export async function readWork(link: string): Promise<Work> {
  const { scenario: draft, method = "auto", seed = 1, view } = fields(decodeLink(link));
  if (draft === undefined || typeof method !== "string" || !isCount(seed)) {
    throw new LinkError("This link does not hold a scenario. Ask for it again, from the workbench's Share button.");
  }
  try {
    const scenario = await query("readDraft", new TextEncoder().encode(JSON.stringify(draft)));
    return { scenario, method, seed, view: readView(view, scenario.nodes.length) };
  } catch (error) {
    if (error instanceof SolverError && error.kind === "crash") throw error;
    const cause = error instanceof SolverError ? error.message : "it is nested too deeply.";
    throw new LinkError(`The scenario in this link cannot be read: ${cause}`);
  }
}
