import "katex/dist/katex.min.css";
import katex, { type KatexOptions } from "katex";
import type { JSX } from "preact";
import { TONES } from "./tones";

/** `\blue{d}` and its like colour a symbol as the figures do. */
const OPTIONS: KatexOptions = {
  macros: Object.fromEntries(TONES.map((tone) => [`\\${tone}`, `\\htmlClass{tone-${tone}}{#1}`])),
  trust: ({ command }) => command === "\\htmlClass",
  strict: (code) => (code === "htmlExtension" ? "ignore" : "error"),
};

const typeset = new Map<string, string>();

function formula(source: string): JSX.Element {
  if (!typeset.has(source)) typeset.set(source, katex.renderToString(source, OPTIONS));
  return <span dangerouslySetInnerHTML={{ __html: typeset.get(source) ?? "" }} />;
}

/** Mathematics within a sentence. It takes no substitutions, so only the lessons' own text is ever typeset. */
export const m = (source: TemplateStringsArray): JSX.Element => formula(source.raw.join(""));

/** A displayed equation. On a narrow screen it may break at each `\qquad`. */
export function equation(source: TemplateStringsArray): JSX.Element {
  const parts = source.raw.join("").split("\\qquad");
  return <div class="lesson-equation">{parts.map((part) => formula(`\\displaystyle ${part}`))}</div>;
}
