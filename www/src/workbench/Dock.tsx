import { signal } from "@preact/signals";
import { Building2, ListOrdered, TrendingUp, type LucideIcon } from "lucide-preact";
import type { FunctionComponent, JSX } from "preact";
import { lazy } from "../ui/lazy";
import { Timeline } from "./timeline/Timeline";
import { Button } from "../ui";

interface Drawer {
  title: string;
  icon: LucideIcon;
  Content: FunctionComponent;
}

/** The details that open over the timeline. Each is fetched when it is first opened. */
const DRAWERS: Drawer[] = [
  {
    title: "Convergence",
    icon: TrendingUp,
    Content: lazy(async () => (await import("./convergence/Convergence")).Convergence),
  },
  { title: "Compare", icon: ListOrdered, Content: lazy(async () => (await import("./compare/Compare")).Compare) },
  {
    title: "Online flight",
    icon: Building2,
    Content: lazy(async () => (await import("./online/OnlineFlight")).OnlineFlight),
  },
];

const opened = signal<Drawer | null>(null);

export function openDrawer(title: string): void {
  opened.value = DRAWERS.find((drawer) => drawer.title === title) ?? null;
}

/** The strip along the bottom: the timeline, and above it one drawer at a time. */
export function Dock({ details }: { details: boolean }): JSX.Element {
  const open = details ? opened.value : null;
  return (
    <div class="dock">
      {details && (
        <div class="dock-tabs" role="group" aria-label="Details">
          {DRAWERS.map((drawer) => (
            <Button
              small
              variant="ghost"
              icon={drawer.icon}
              aria-expanded={drawer === open}
              onClick={() => (opened.value = drawer === open ? null : drawer)}
            >
              {drawer.title}
            </Button>
          ))}
        </div>
      )}
      {open && (
        <section class="dock-drawer" aria-label={`${open.title} details`} tabIndex={0}>
          <open.Content />
        </section>
      )}
      <Timeline />
    </div>
  );
}
