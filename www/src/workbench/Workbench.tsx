import "./Workbench.css";
import { useComputed } from "@preact/signals";
import { X } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { DropZone } from "../exchange/DropZone";
import type { Hideable } from "../navigation/embed";
import { presenting } from "../navigation/present";
import { store } from "../state";
import { IconButton } from "../ui";
import { lazy } from "../ui/lazy";
import { Dock } from "./Dock";
import { openDrawer, toggleDrawer, type Drawer } from "./drawers";
import { Alerts } from "./panels/Alerts";
import { Panel } from "./panels/Panel";
import { Pickers } from "./panels/Pickers";
import { Scoreboard } from "./panels/Scoreboard";
import { runPlayback } from "./playback";
import { compareReceivedPlans, openReceivedHomework } from "./received";
import { Scene } from "./scene/Scene";
import { listenToShortcuts } from "./shortcuts";
import { Splitter } from "./Splitter";

const Presenter = lazy(async () => (await import("./Presenter")).Presenter, { quiet: true });

function DrawerPane({ drawer, pickers }: { drawer: Drawer; pickers: boolean }): JSX.Element {
  return (
    <section class="drawer" aria-label={`${drawer.title} details`}>
      <div class="drawer-head">
        <h2 class={pickers ? "visually-hidden" : undefined}>{drawer.title}</h2>
        {pickers && <Pickers compact />}
        <IconButton icon={X} label="Close the drawer" onClick={() => toggleDrawer(drawer)} />
      </div>
      <div key={drawer.id} class="drawer-body" tabIndex={0}>
        <drawer.Content />
      </div>
    </section>
  );
}

/** The scene, with the timeline under it, and beside it the scenario's panel or one drawer. */
export function Workbench({ hide }: { hide?: ReadonlySet<Hideable> }): JSX.Element {
  const shows = (part: Hideable): boolean => !hide?.has(part);
  const lecture = presenting.value;
  const graphs = useComputed(() => store.view.value.graphs).value;
  const drawer = shows("panel") ? openDrawer.value : undefined;
  // Picking another scenario would close the assignment that is being flown.
  const isAssigned = store.assignment.value !== undefined && store.locked.value;
  const side = drawer ? "drawer" : shows("panel") && !lecture ? "panel" : undefined;

  useLayoutEffect(() => {
    store.playing.value = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const stops = [
      store.follow(),
      runPlayback(store),
      listenToShortcuts(store),
      compareReceivedPlans(),
      ...openReceivedHomework(),
    ];
    return () => stops.forEach((stop) => stop());
  }, []);

  return (
    <div class="workbench" data-side={side}>
      <h1 class="visually-hidden">Workbench</h1>
      <div class="workbench-stage">
        <div class="workbench-scene">
          <Scene tools={shows("tools") && !lecture} large={lecture} />
        </div>
        {shows("results") && <Scoreboard />}
      </div>
      {shows("timeline") && graphs && <Splitter label="Height of the graphs" name="graphs" pane=".timeline-body" />}
      {shows("timeline") && <Dock tabs={shows("panel") && !lecture} />}
      {side && <Splitter vertical label={`Width of the ${side}`} name={side} pane=".workbench-side" />}
      <div class="workbench-side">
        {drawer && <DrawerPane drawer={drawer} pickers={shows("pickers") && !lecture && !isAssigned} />}
        {side === "panel" && <Panel pickers={shows("pickers")} rates={shows("results")} />}
        <Alerts canReveal={shows("panel") && !lecture} />
      </div>
      {lecture && <Presenter drawers={shows("panel")} />}
      {shows("panel") && <DropZone />}
    </div>
  );
}
