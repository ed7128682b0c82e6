import "./scene.css";
import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { store } from "../../state";
import { download, errorMessage, fileName, Notice, toast } from "../../ui";
import { Rig } from "./camera";
import { Editor } from "./editor";
import { ExpandedObstacles, RadioMap } from "./insights";
import { listenToKeys } from "./keyboard";
import { aimCamera, drawLayers, groundOf } from "./layers";
import { Aircraft } from "./overlay/Aircraft";
import { GroundScale } from "./overlay/GroundScale";
import { Markers } from "./overlay/Markers";
import { Notes } from "./overlay/Notes";
import { palette } from "./palette";
import { listenToPointers } from "./pointer";
import { snapshot } from "./snapshot";
import { Stage } from "./stage";
import { Toolbar } from "./Toolbar";
import { ViewBar } from "./ViewBar";

const KEYS =
  "Arrow keys move it, Page Up and Page Down change its height, and Shift takes longer steps. " +
  "Enter selects it, and Delete removes it.";

/** The 3D view of the store, with the tools that edit it. */
export function Scene({ tools }: { tools: boolean }): JSX.Element {
  const viewport = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const covered = useRef<HTMLDivElement>(null);
  const ground = useMemo(() => groundOf(store), []);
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
    fit();
    const stops = [
      ...drawLayers(stage, store, ground),
      ...aimCamera(rig, store, ground),
      rig.revision.subscribe(() => stage.invalidate()),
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

  function savePicture({ stage }: Editor): void {
    snapshot(stage, viewport.current!, palette.peek().sky).then(
      (picture) => download(fileName(store.scenario.peek().name, "png"), picture),
      (error: unknown) => toast(`The picture could not be saved: ${errorMessage(error)}`, { tone: "error" }),
    );
  }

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
      >
        <canvas ref={canvas} />
        {live && (
          <>
            <GroundScale rig={live.rig} site={ground.value} />
            <Aircraft rig={live.rig} />
            <Markers editor={live} />
            <Notes editor={live} />
          </>
        )}
      </div>
      <div ref={covered} class="scene-covered" />
      <p id="scene-keys" hidden>
        {KEYS}
      </p>
      {live && tools && <Toolbar editor={live} />}
      {live && (
        <div class="scene-corner">
          {tools && <ViewBar rig={live.rig} onSavePicture={() => savePicture(live)} />}
          <ExpandedObstacles stage={live.stage} site={ground.value} />
          <RadioMap stage={live.stage} site={ground.value} />
        </div>
      )}
    </div>
  );
}
