import { nodeColor } from "../../ui";

/** The colours that figures and equations share. Each has a CSS variable, `--tone-NAME`, and a class, `tone-NAME`. */
export const TONES = ["blue", "orange", "green", "purple", "red", "ink", "grey"] as const;

/** A named tone, or the number of a node for that node's colour. */
export type Tone = (typeof TONES)[number] | number;

/** A style that sets `color`, which every mark draws itself in. */
export const paint = (tone: Tone): { color: string } => ({
  color: typeof tone === "number" ? nodeColor(tone) : `var(--tone-${tone})`,
});
