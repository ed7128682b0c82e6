// Finding the line of a JSON text that a problem is about.
import { keysOf } from "../../state/fields";
import type { Problem } from "../../state/types";

const TOKENS = /"(?:[^"\\]|\\.)*"|[{}[\],:\n]|[^\s{}[\],:"]+/g;

/** The line, from 1, of the field that a problem names, or of its nearest parent if it is missing. */
export function lineOf(text: string, { field, message }: Problem): number | undefined {
  if (!field) return Number(/\bline (\d+)/.exec(message)?.[1]) || undefined;
  const wanted = keysOf(field);
  /** The key or index being read at each depth; null where an object awaits its next key. */
  const trail: (string | number | null)[] = [];
  let [line, best] = [1, { line: 1, depth: 0 }];
  for (const [token] of text.matchAll(TOKENS)) {
    const [top, key] = [trail.length - 1, trail.at(-1)];
    if (token === "\n") line++;
    else if (token === ",") trail[top] = typeof key === "number" ? key + 1 : null;
    else if (token === "}" || token === "]") trail.pop();
    else if (token !== ":") {
      if (key === null) trail[top] = token.slice(1, -1);
      const onTrack = trail.length > best.depth && trail.every((each, depth) => String(each) === wanted[depth]);
      if (onTrack) best = { line, depth: trail.length };
      if (token === "{" || token === "[") trail.push(token === "[" ? 0 : null);
    }
  }
  return best.line;
}

/** JSON with each node, building, corner or position on a line of its own. */
export function layOut(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value as Record<string, unknown>).filter(([, part]) => part !== undefined);
  const parts = entries.map(([key, part]) => (isList ? "" : `${JSON.stringify(key)}: `) + layOut(part, `${indent} `));
  const [open, close] = isList ? "[]" : "{}";
  const flat = entries.every(([, part]) => typeof part !== "object");
  if (flat && (isList || indent.length > 1)) return `${open}${parts.join(", ")}${close}`;
  return `${open}\n${parts.map((part) => `${indent} ${part}`).join(",\n")}\n${indent}${close}`;
}
