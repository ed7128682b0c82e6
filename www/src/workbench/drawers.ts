import { computed } from "@preact/signals";
import { Building2, GraduationCap, ListOrdered, Pencil, TrendingUp, type LucideIcon } from "lucide-preact";
import type { FunctionComponent } from "preact";
import { store } from "../state";
import { lazy } from "../ui/lazy";

export interface Drawer {
  /** Its name in links, which must never change. */
  id: string;
  title: string;
  icon: LucideIcon;
  Content: FunctionComponent;
}

/**
 * The details that open beside the scene, one at a time. Each is fetched when it is first opened. A drawer listed here
 * gets its tab, its place in links and its key in a presentation.
 */
export const DRAWERS: readonly Drawer[] = [
  {
    id: "convergence",
    title: "Convergence",
    icon: TrendingUp,
    Content: lazy(async () => (await import("./convergence/Convergence")).Convergence),
  },
  {
    id: "compare",
    title: "Compare",
    icon: ListOrdered,
    Content: lazy(async () => (await import("./compare/Compare")).Compare),
  },
  {
    id: "online",
    title: "Online flight",
    icon: Building2,
    Content: lazy(async () => (await import("./online/OnlineFlight")).OnlineFlight),
  },
  {
    id: "draw",
    title: "My path",
    icon: Pencil,
    Content: lazy(async () => (await import("./homework/Draw")).Draw),
  },
  {
    id: "homework",
    title: "Homework",
    icon: GraduationCap,
    Content: lazy(async () => (await import("./homework/Homework")).Homework),
  },
];

export const openDrawer = computed(() => DRAWERS.find(({ id }) => id === store.view.value.drawer));

export function toggleDrawer({ id }: Drawer): void {
  store.changeView({ drawer: store.view.peek().drawer === id ? null : id });
}
