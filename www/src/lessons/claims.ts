/** For each lesson's `claims.test.ts`, which holds its sentences to what the core computes. */
import { toChildArray, type ComponentChildren, type JSX } from "preact";
import { expect } from "vitest";
import { loadWasm } from "../../../scripts/lib/wasm.js";
import type { Figures, Plan, Report, Scenario } from "../solver";

export const core = await loadWasm();

export function sums<Name extends keyof Figures>(
  name: Name,
  scenario: Scenario,
  controls: Figures[Name][0],
): Figures[Name][1] {
  return core.teach(name, scenario, controls);
}

/** A method's plan with its report's fields, the share of its promise that it keeps, and its highest altitude. */
export function flown(
  scenario: Scenario,
  method: string,
  effort?: number,
): Plan & Report & { kept: number; top: number } {
  const plan = core.plan(scenario, { method, effort });
  const report = core.check(scenario, plan);
  const top = Math.max(...plan.waypoints.map(([, , , altitude]) => altitude));
  return { ...plan, ...report, kept: report.min_rate / (plan.estimate ?? NaN), top };
}

/** How near a flight comes to each node, along the ground, at its waypoints. */
export const approaches = ({ nodes }: Scenario, { waypoints }: Plan): number[] =>
  nodes.map((node) => Math.min(...waypoints.map(([, x, y]) => Math.hypot(x - node.x, y - node.y))));

interface Worded {
  children?: ComponentChildren;
  hint?: ComponentChildren;
  dangerouslySetInnerHTML?: { __html: string };
}

/** The words of a text and of its figures' hints, with mathematics as its TeX. */
function wordsOf(text: ComponentChildren): string {
  const parts = toChildArray(text).map((child) => {
    if (typeof child !== "object") return String(child);
    const { children, hint, dangerouslySetInnerHTML: math } = child.props as Worded;
    return math ? (/x-tex">(.*?)<\/annotation>/s.exec(math.__html)?.[1] ?? "") : wordsOf([hint, children]);
  });
  return parts.join("");
}

/** Asserts that the lesson has these words, so that a test fails when either the sentence or its number changes. */
export function reader(text: JSX.Element): (words: string) => void {
  const all = wordsOf(text).replace(/\s+/g, " ");
  return (words) => expect(all.includes(words), `the lesson should say “${words}”`).toBe(true);
}
