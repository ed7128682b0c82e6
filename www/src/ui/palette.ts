/**
 * The first five are from Okabe and Ito's colour-blind-safe set, with the blue lightened to show on both themes.
 * Red is left out: it means blocked or violated. Colours repeat after ten, so views also label their nodes.
 */
const NODE_COLORS = [
  "#2b7bd6",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#a8642a",
  "#9d8df1",
  "#b8b83a",
  "#5fcfb5",
  "#8b95a3",
] as const;

/** The colour of a node, the same in every view and theme. */
export function nodeColor(index: number): string {
  return NODE_COLORS[index % NODE_COLORS.length] ?? NODE_COLORS[0];
}
