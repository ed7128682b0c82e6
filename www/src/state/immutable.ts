type Branch = Record<string, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === "object" && value !== null;

/**
 * Returns `next` with every part that equals its counterpart in `previous` replaced by that counterpart.
 * Views then tell what changed by identity, and the undo history holds each unchanged building once.
 */
export function reuse<T>(previous: unknown, next: T): T {
  if (previous === next || !isBranch(previous) || !isBranch(next)) return next;
  if (Array.isArray(previous) !== Array.isArray(next)) return next;
  const parts = Object.entries(next).map(([key, part]) => [key, reuse(previous[key], part)] as const);
  const same = parts.length === Object.keys(previous).length && parts.every(([key, part]) => part === previous[key]);
  if (same) return previous as T;
  return (Array.isArray(next) ? parts.map(([, part]) => part) : Object.fromEntries(parts)) as T;
}

/** Runs `recipe` on a copy of `value` and returns the copy. */
export function produce<T>(value: T, recipe: (draft: T) => void): T {
  const draft = structuredClone(value);
  recipe(draft);
  return reuse(value, draft);
}
