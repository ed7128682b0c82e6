import "./scene.css";
import { effect, useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { store } from "../../state";
import { Notice } from "../../ui";
import { lazy } from "../../ui/lazy";
import { MARGIN, Rig } from "./camera";
import { Editor } from "./editor";
import { aimCamera, groundsOf } from "./grounds";
import { ExpandedObstacles, RadioMap } from "./insights";
import { listenToKeys } from "./keyboard";
import { drawLayers } from "./layers";
import { Aircraft } from "./overlay/Aircraft";
import { Markers } from "./overlay/Markers";
import { Notes } from "./overlay/Notes";
import { Scales } from "./overlay/Scales";
import { listenToPointers } from "./pointer";
import { Stage } from "./stage";
import { Toolbar } from "./Toolbar";
import { ViewBar } from "./ViewBar";

const KEYS =
  "Arrow keys move it, Page Up and Page Down change its height, and Shift takes longer steps. " +
  "Enter selects it, and Delete removes it.";

/** For the back of a room: labels grow, and with no tools under it the flight takes their place. */
const LARGE_TYPE = 1.5;
const LARGE_MARGIN = { ...MARGIN, side: 68, bottom: 48 };

const Waypoints = lazy(async () => (await import("./overlay/Waypoints")).Waypoints, { quiet: true });
const PictureDialog = lazy(async () => (await import("./picture/PictureDialog")).PictureDialog, { quiet: true });

/** The 3D view of the store, with the tools that edit it. */
export function Scene({ tools, large }: { tools: boolean; large: boolean }): JSX.Element {
  const viewport = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const covered = useRef<HTMLDivElement>(null);
  const grounds = useMemo(() => groundsOf(store), []);
  const hasDrawer = useComputed(() => store.view.value.drawer !== null).value;
  const [picturing, setPicturing] = useState(false);
  const [editor, setEditor] = useState<Editor | "no WebGL">();
  const live = typeof editor === "object" ? editor : undefined;

  useLayoutEffect(() => {
    const element = viewport.current!;
    const rig = new Rig(element);
    const stage = Stage.create(canvas.current!, rig);
    if (!stage) {
      rig.dispose();
      return setEditor("no WebGL");
    }
    const created = new Editor(store, rig, stage);
    const listening = new AbortController();
    listenToPointers(element, created, listening.signal);
    listenToKeys(element, created, listening.signal);
    const fit = (): void => {
      rig.corner = [covered.current?.offsetWidth ?? 0, covered.current?.offsetHeight ?? 0];
      rig.resize(element.clientWidth, element.clientHeight);
    };
    const resizes = new ResizeObserver(fit);
    resizes.observe(element);
    resizes.observe(covered.current!);
    fit();
    const stops = [
      ...drawLayers(stage, store, grounds),
      ...aimCamera(rig, store, grounds),
      rig.revision.subscribe(() => stage.invalidate()),
      store.locked.subscribe(() => (created.tool.value = null)),
      effect(() => void (element.dataset.tool = created.tool.value ? "held" : "")),
    ];
    setEditor(created);
    return () => {
      stops.forEach((stop) => stop());
      listening.abort();
      resizes.disconnect();
      rig.dispose();
      stage.dispose();
    };
  }, []);

  useLayoutEffect(() => {
    if (!live) return;
    live.rig.typeScale = large ? LARGE_TYPE : 1;
    live.rig.margin = large ? LARGE_MARGIN : MARGIN;
    live.rig.frame();
  }, [live, large]);

  if (editor === "no WebGL") {
    return (
      <div class="scene scene-absent">
        <Notice tone="warning">
          This browser offers no WebGL 2, so the 3D scene cannot be drawn. Planning, the charts and the forms all still
          work. To get the scene, turn on hardware acceleration or try another browser.
        </Notice>
      </div>
    );
  }
  return (
    <div class="scene">
      <div
        ref={viewport}
        class="scene-viewport"
        role="application"
        aria-label="Scene: arrow keys turn it, plus and minus zoom"
        tabIndex={0}
        data-locked={store.locked.value}
      >
        <canvas ref={canvas} />
        {live && (
          <>
            <Scales rig={live.rig} grounds={grounds} />
            <Aircraft rig={live.rig} />
            <Markers editor={live} />
            <Notes editor={live} inviting={!large && !hasDrawer} />
            {store.sketching.value && <Waypoints editor={live} />}
          </>
        )}
      </div>
      <div ref={covered} class="scene-covered" />
      <p id="scene-keys" hidden>
        {KEYS}
      </p>
      {live && tools && !store.locked.value && <Toolbar editor={live} />}
      {live && (
        <div class="scene-corner">
          {tools && <ViewBar rig={live.rig} onSavePicture={() => setPicturing(true)} />}
          <ExpandedObstacles stage={live.stage} site={grounds.site.value} />
          <RadioMap stage={live.stage} site={grounds.site.value} />
        </div>
      )}
      {live && picturing && <PictureDialog editor={live} grounds={grounds} onClose={() => setPicturing(false)} />}
    </div>
  );
}
