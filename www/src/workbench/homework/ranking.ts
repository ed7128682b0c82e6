import type { Grade } from "../../solver";
import { gainOver, type Goal } from "../../state/goal";

export interface Ranked {
  key: number;
  grade: Grade;
  /** Only valid flights have one. Equal scores share it. */
  rank?: number;
  /** If others have the same flight: the number of their group, from 1, and how many it holds. */
  copies?: { group: number; count: number };
}

/** Valid flights, the best first; then those that break a constraint; then those that could not be read. */
export function ranked(entries: readonly { key: number; grade?: Grade }[], goal: Goal): Ranked[] {
  const tier = ({ valid, score }: Grade): number => (valid ? 0 : score === undefined ? 2 : 1);
  const order = (a: Grade, b: Grade): number => tier(a) - tier(b) || gainOver(a.score ?? 0, b.score ?? 0, goal);
  const rows: Ranked[] = entries.flatMap(({ key, grade }) => (grade ? [{ key, grade }] : []));
  rows.sort((a, b) => order(a.grade, b.grade));

  const flights = new Map<string, Ranked[]>();
  rows.forEach((row, index) => {
    const [above, { valid, score, fingerprint }] = [rows[index - 1], row.grade];
    if (valid) row.rank = above && above.grade.score === score ? above.rank : index + 1;
    if (fingerprint) flights.set(fingerprint, [...(flights.get(fingerprint) ?? []), row]);
  });
  [...flights.values()]
    .filter((same) => same.length > 1)
    .forEach((same, index) => same.forEach((row) => (row.copies = { group: index + 1, count: same.length })));
  return rows;
}
