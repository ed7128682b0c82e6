import "./PictureDialog.css";
import { signal } from "@preact/signals";
import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../../solver";
import { store } from "../../../state";
import type { Point } from "../../../state/types";
import { Button, Checkbox, Dialog, download, errorMessage, fileName, NumberField, Select, toast } from "../../../ui";
import { Rig } from "../camera";
import { Editor } from "../editor";
import type { Grounds } from "../grounds";
import { shownExpanded, shownMap } from "../insights";
import { Aircraft } from "../overlay/Aircraft";
import { Markers } from "../overlay/Markers";
import { Notes } from "../overlay/Notes";
import { Scales } from "../overlay/Scales";
import { palette } from "../palette";
import { pngFile, svgFile } from "./files";
import { legendOf } from "./legend";
import { TopView } from "./TopView";

const FORMATS = [
  { value: "png", label: "PNG of this view" },
  { value: "svg", label: "SVG of the top view" },
] as const;

const SIZES = [
  { value: "1920x1080", label: "Slide, 16:9" },
  { value: "1600x1200", label: "Slide, 4:3" },
  { value: "2100x1400", label: "Figure, 3:2" },
  { value: "1400x1400", label: "Square" },
];

/** In pixels. Every WebGL 2 device that a lecturer is likely to have draws the largest. */
const SIDE = { min: 200, max: 4096 };
/** A picture of any size is laid out as one of this area, so that its labels keep their proportion to it. */
const LAYOUT_AREA = 960 * 540;
const MARGIN = { side: 56, narrowSide: 48, top: 36, narrowTop: 36, bottom: 40 };
const TYPE_SCALE = 1.2;

interface Choices {
  format: (typeof FORMATS)[number]["value"];
  size: Point;
  /** Holds the whole flight, whatever part of it the screen shows. */
  fitted: boolean;
  legend: boolean;
  uav: boolean;
}

/** Kept between pictures, so that a set of slides comes out alike. */
const choices = signal<Choices>({ format: "png", size: [1920, 1080], fitted: true, legend: true, uav: false });
const choose = (change: Partial<Choices>): void => void (choices.value = { ...choices.value, ...change });

function Options({ canFollowScreen }: { canFollowScreen: boolean }): JSX.Element {
  const { format, size, fitted, legend, uav } = choices.value;
  const [width, height] = size;
  const named = SIZES.find(({ value }) => value === size.join("x"));
  return (
    <div class="form picture-options">
      <Select
        class="form-wide"
        label="Format"
        value={format}
        options={FORMATS}
        onChange={(format) => choose({ format })}
      />
      <Select
        class="form-wide"
        label="Size"
        value={named?.value ?? ""}
        options={named ? SIZES : [...SIZES, { value: "", label: "Your own" }]}
        onChange={(value) => value && choose({ size: value.split("x").map(Number) as Point })}
      />
      <NumberField
        label="Width"
        unit="px"
        integer
        {...SIDE}
        value={width}
        onChange={(next) => choose({ size: [next, height] })}
      />
      <NumberField
        label="Height"
        unit="px"
        integer
        {...SIDE}
        value={height}
        onChange={(next) => choose({ size: [width, next] })}
      />
      <div class="form-wide">
        <Checkbox
          label="Frame the whole flight"
          checked={fitted || !canFollowScreen}
          disabled={!canFollowScreen}
          onChange={(fitted) => choose({ fitted })}
        />
        <Checkbox label="Title and legend" checked={legend} onChange={(legend) => choose({ legend })} />
        <Checkbox label="The UAV at the playhead" checked={uav} onChange={(uav) => choose({ uav })} />
      </div>
    </div>
  );
}

export interface PictureDialogProps {
  editor: Editor;
  grounds: Grounds;
  onClose: () => void;
}

/** Saves the scene for a slide or a paper. A camera of its own frames it, and the file is made from the preview. */
export function PictureDialog({ editor: { rig: screen, stage }, grounds, onClose }: PictureDialogProps): JSX.Element {
  const { format, size, fitted, legend: hasLegend, uav } = choices.value;
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawing = useRef<SVGSVGElement>(null);
  const method = store.result.value?.method ?? store.method.value;
  const methodTitle = useQuery("methods", []).value?.find(({ id }) => id === method)?.title ?? method;

  const ratio = Math.sqrt((size[0] * size[1]) / LAYOUT_AREA);
  const [width, height] = [size[0] / ratio, size[1] / ratio];
  const legend = hasLegend ? legendOf(width, methodTitle) : undefined;
  const sceneHeight = Math.max(height / 3, height - (legend?.height ?? 0));
  const { camera, pose } = store.view.value;
  const mode = format === "svg" ? "top" : camera;
  const canFollowScreen = mode === camera && pose !== null;

  const editor = useMemo(() => {
    const rig = Object.assign(new Rig(document.createElement("div")), { margin: MARGIN, typeScale: TYPE_SCALE });
    rig.heading = screen.pose.back;
    rig.setMode(mode);
    rig.resize(width, sceneHeight);
    rig.subject = screen.subject;
    rig.setPose(canFollowScreen && !fitted ? pose : null);
    rig.frame();
    return new Editor(store, rig, stage);
  }, [mode, width, sceneHeight, fitted, screen.subject]);
  const { rig } = editor;
  useEffect(() => () => rig.dispose(), [rig]);

  // The picture is of one moment, and without the handles of a selection.
  useLayoutEffect(() => {
    store.playing.value = false;
    store.select(null);
  }, []);

  function paint(target: HTMLCanvasElement): void {
    const context = target.getContext("2d");
    if (!context) return;
    context.fillStyle = palette.peek().ground;
    context.fillRect(0, 0, target.width, target.height);
    if (format === "png") stage.paint(context, rig, target.width / width);
  }

  const layers = [store.shown.value, store.overlays.value, shownMap.value, shownExpanded.value, palette.value];
  useEffect(() => paint(canvas.current!), [rig, format, ...layers]);

  async function save(): Promise<void> {
    try {
      const name = fileName(store.scenario.peek().name, format);
      if (format === "svg") download(name, svgFile(drawing.current!, size), "image/svg+xml");
      else download(name, await pngFile(drawing.current!, size, paint));
      onClose();
    } catch (error) {
      toast(`The picture could not be saved. ${errorMessage(error)}`, { tone: "error" });
    }
  }

  const action = (
    <Button
      variant="primary"
      icon={Download}
      onClick={() => void save()}
      children={`Save as ${format.toUpperCase()}`}
    />
  );
  return (
    <Dialog wide title="Save a picture" actions={action} onClose={onClose}>
      <div class="picture">
        <div class="picture-frame" role="img" aria-label="Preview">
          <div class="picture-preview" style={{ "--aspect": width / height }} inert>
            <canvas ref={canvas} width={Math.round(width)} height={Math.round(height)} />
            <svg ref={drawing} viewBox={`0 0 ${width} ${height}`}>
              {format === "svg" && <rect width={width} height={height} fill={palette.value.ground} />}
              {format === "svg" && <TopView rig={rig} grounds={grounds} />}
              <Scales rig={rig} grounds={grounds} />
              {uav && <Aircraft rig={rig} />}
              <Markers editor={editor} />
              <Notes editor={editor} />
              {legend && <g id="legend" transform={`translate(0 ${sceneHeight})`} children={legend.drawing} />}
            </svg>
          </div>
        </div>
        <Options canFollowScreen={canFollowScreen} />
      </div>
    </Dialog>
  );
}
