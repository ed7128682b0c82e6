// Fields of a scenario, addressed by the paths that the core's problems use: `nodes[2].x`, `uav.start[0]`.
import type { Problem } from "./types";

type Branch = Record<string, unknown>;

export const keysOf = (field: string): string[] => field.split(/[.[\]]+/).filter(Boolean);

const descend = (root: unknown, keys: string[]): unknown =>
  keys.reduce((branch, key) => (branch as Branch | undefined)?.[key], root);

export const readField = (root: unknown, field: string): unknown => descend(root, keysOf(field));

/** Sets a field whose parent exists. `undefined` removes it, closing the gap if it is in a list. */
export function writeField(root: object, field: string, value: unknown): void {
  const keys = keysOf(field);
  const parent = descend(root, keys.slice(0, -1)) as Branch | undefined;
  const key = keys.at(-1);
  if (!parent || key === undefined) return;
  if (value !== undefined) parent[key] = value;
  else if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else Reflect.deleteProperty(parent, key);
}

export const isWithin = (field: string, parent: string): boolean =>
  field === parent || field.startsWith(`${parent}.`) || field.startsWith(`${parent}[`);

/** The problems of any of `parents` or of anything inside them. */
export const problemsWithin = (problems: readonly Problem[], ...parents: string[]): Problem[] =>
  problems.filter(({ field }) => parents.some((parent) => isWithin(field, parent)));
