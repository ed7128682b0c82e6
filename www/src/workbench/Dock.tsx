import type { JSX } from "preact";
import { Button } from "../ui";
import { DRAWERS, openDrawer, toggleDrawer } from "./drawers";
import { Timeline } from "./timeline/Timeline";

export function DrawerTabs(): JSX.Element {
  return (
    <div class="dock-tabs" role="group" aria-label="Details">
      {DRAWERS.map((drawer) => (
        <Button
          small
          variant="ghost"
          icon={drawer.icon}
          aria-expanded={drawer === openDrawer.value}
          onClick={() => toggleDrawer(drawer)}
        >
          {drawer.title}
        </Button>
      ))}
    </div>
  );
}

/** The strip under the scene: the tabs that open the drawers, and the timeline. */
export function Dock({ tabs }: { tabs: boolean }): JSX.Element {
  return (
    <div class="dock">
      {tabs && <DrawerTabs />}
      <Timeline />
    </div>
  );
}
