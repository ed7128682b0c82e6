import { computed } from "@preact/signals";
import { cssColor, nodeColor, theme } from "../../ui";

const LAND = {
  light: {
    ground: "#ffffff",
    grid: "#e3e8ef",
    rim: "#c3ccd9",
    roof: "#e4e9f1",
    litWall: "#c9d2e0",
    shadedWall: "#a9b6ca",
    edge: "#8f9bad",
    idle: "#8793a5",
  },
  dark: {
    ground: "#171e29",
    grid: "#252f3e",
    rim: "#3a475b",
    roof: "#46546a",
    litWall: "#354156",
    shadedWall: "#283243",
    edge: "#6b7b94",
    idle: "#76839a",
  },
};

/** The scene's colours as plain values, since neither WebGL nor a saved picture can read the style sheet. */
export const palette = computed(() => ({
  ...LAND[theme.value],
  sky: cssColor("--bg"),
  text: cssColor("--text"),
  muted: cssColor("--text-muted"),
  accent: cssColor("--accent"),
  area: cssColor("--success"),
  danger: theme.value === "dark" ? "#ff5964" : "#dc2433",
  node: nodeColor,
}));

export type Palette = typeof palette.value;
