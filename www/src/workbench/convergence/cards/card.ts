// What an algorithm card holds. In its texts, `x_{k}` is a subscript and `x^{2}` a superscript.
import type { MethodSettings, Scenario, Step } from "../../../solver";

/** A line of pseudocode. */
export interface Line {
  text: string;
  /** The paper's number for the subproblem, or the kind of problem that it is. */
  source?: string;
  indent?: number;
  /** The blocks, as the method's steps name them, that this line stands for. */
  blocks?: string[];
  /** Tells apart lines that share a block: this one runs before the first round, or after the last. */
  when?: "before" | "after";
}

export type Parameter = [symbol: string, meaning: string, value: string];

export interface Card {
  paper: string;
  /** What the problem's letters stand for. */
  variables: string;
  /** The objective, then each constraint. */
  problem: string[];
  /** The rate that the method believes in. */
  model: string;
  parameters: Parameter[];
  lines: Line[];
  /** Says what is going on at a step. */
  explain: (steps: readonly Step[], index: number) => string;
}

/** What a card is made from. */
export interface Subject {
  method: string;
  scenario: Scenario;
  settings: MethodSettings;
}

/** The index of the line that stands for a step, or −1 if none does. */
export function lineAt(lines: readonly Line[], steps: readonly Step[], index: number): number {
  const step = steps[index];
  if (!step) return -1;
  const ranAlready = steps
    .slice(0, index)
    .some(({ block, iteration }) => block === step.block && iteration === step.iteration);
  const when = step.iteration === 0 ? "before" : ranAlready ? "after" : undefined;
  const candidates = lines.filter(({ blocks }) => blocks?.includes(step.block));
  const line = candidates.find((each) => each.when === when) ?? candidates.find((each) => !each.when) ?? candidates[0];
  return line ? lines.indexOf(line) : -1;
}

/** The items that are there: `only(a, isNeeded && b)`. */
export const only = <Item>(...items: (Item | false | undefined)[]): Item[] =>
  items.filter((item): item is Item => item !== false && item !== undefined);

/** A setting as it is written in the source, with a power of ten for the very large and small. */
export function exact(value: number, unit = ""): string {
  const power = Math.log10(value);
  const text = Number.isInteger(power) && Math.abs(power) >= 3 ? `10^{${power}}` : String(Number(value.toPrecision(6)));
  return text.replace("-", "−") + (unit && `\u00a0${unit}`);
}
