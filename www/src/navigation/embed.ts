import { computed, type ReadonlySignal } from "@preact/signals";
import { hasFlag, route } from "./route";

/** The parts of the workbench that an embedding page may hide, with what the share dialog calls them. */
export const HIDEABLE = {
  panel: "Side panel",
  pickers: "Scenario and method pickers",
  tools: "Editing tools",
  results: "Results",
  timeline: "Timeline",
} as const;

export type Hideable = keyof typeof HIDEABLE;

const isHideable = (name: string): name is Hideable => Object.hasOwn(HIDEABLE, name);
let inFrame = false;

/** Whether the page is part of someone else's: it then has no header, and neither reads nor writes saved work. */
export const embed: ReadonlySignal<boolean> = computed(() => {
  const asked = hasFlag("embed");
  // A frame stays embedded when a link inside it is followed.
  inFrame ||= asked && window.top !== window;
  return asked || inFrame;
});

const hideList = computed(() => route.value.params.get("hide") ?? "");

export const hidden: ReadonlySignal<Set<Hideable>> = computed(
  () => new Set(embed.value ? hideList.value.split(",").filter(isHideable) : []),
);
