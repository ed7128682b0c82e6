import "./Workbench.css";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { DropZone } from "../exchange/DropZone";
import { Alerts } from "./panels/Alerts";
import { Panel } from "./panels/Panel";
import { Scoreboard } from "./panels/Scoreboard";
import { Scene } from "./scene/Scene";
import { store } from "../state";
import { Dock } from "./Dock";
import { runPlayback } from "./playback";
import { compareReceivedPlans } from "./received";
import { listenToShortcuts } from "./shortcuts";

/** The parts that a course page may leave out. */
export type Part = "panel" | "timeline" | "tools" | "pickers" | "results";

export function Workbench({ hide }: { hide?: ReadonlySet<string> }): JSX.Element {
  const shows = (part: Part): boolean => !hide?.has(part);

  useLayoutEffect(() => {
    store.playing.value = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const stops = [store.follow(), runPlayback(store), listenToShortcuts(store), compareReceivedPlans()];
    return () => stops.forEach((stop) => stop());
  }, []);

  return (
    <div class="workbench">
      <h1 class="visually-hidden">Workbench</h1>
      <div class="workbench-stage">
        <div class="workbench-scene">
          <Scene tools={shows("tools")} />
        </div>
        {shows("results") && <Scoreboard />}
      </div>
      {shows("timeline") && <Dock details={shows("panel")} />}
      <div class="workbench-side">
        {shows("panel") && <Panel pickers={shows("pickers")} rates={shows("results")} />}
        <Alerts canReveal={shows("panel")} />
      </div>
      {shows("panel") && <DropZone />}
    </div>
  );
}
