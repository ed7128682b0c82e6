/** What this browser remembers of each challenge and assignment, under `progress.ID`. */
import type { Assignment } from "../solver";
import { fields } from "../state/view";
import { readStored, writeStored } from "../ui";

const VERSION = 1;

export interface Progress {
  /** Whether any attempt has passed. */
  passed: boolean;
  /** The latest attempt: a path, or a challenge's number. Its shape is the caller's to check. */
  attempt: unknown;
}

function stored(id: string): Record<string, unknown> {
  try {
    return fields(JSON.parse(readStored(`progress.${id}`) ?? "null"));
  } catch {
    return {};
  }
}

export function readProgress(id: string): Progress {
  const { version, passed, attempt } = stored(id);
  return version === VERSION ? { passed: passed === true, attempt } : { passed: false, attempt: undefined };
}

/** Keeps an attempt or a pass. What a newer release stored is left alone. */
export function keepProgress(id: string, change: { passed: true } | { attempt: unknown }): void {
  if (Number(stored(id).version) > VERSION) return;
  writeStored(`progress.${id}`, JSON.stringify({ version: VERSION, ...readProgress(id), ...change }));
}

export const challengeId = (lesson: string | undefined): string => `lesson.${lesson}`;

/** Names an assignment by the FNV-1a hash of its words, its target and its nodes' places. This must never change. */
export function assignmentId({ title = "", brief = "", target, scenario }: Assignment): string {
  const text = JSON.stringify([title, brief, target ?? null, scenario.nodes.map(({ x, y }) => [x, y])]);
  const hash = new TextEncoder().encode(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return `assignment.${(hash >>> 0).toString(16)}`;
}
