import { Camera, Focus, Radar, SquareDashed } from "lucide-preact";
import type { JSX } from "preact";
import { store, type View } from "../../state";
import { indexOf, kindOf } from "../../state/items";
import { IconButton, Segmented, type Option } from "../../ui";
import type { Rig } from "./camera";

const CAMERAS: Option<View["camera"]>[] = [
  { value: "3d", label: "3D" },
  { value: "top", label: "Top" },
];

const { changeView } = store;

function defaultRadioMap(): View["radioMap"] {
  const selection = store.selection.peek();
  const node = selection && kindOf(selection) === "node" ? indexOf(selection) : 0;
  return { node, altitude: store.scenario.peek().uav.min_altitude };
}

/** The camera, what is laid over the scene, and saving it. */
export function ViewBar({ rig, onSavePicture }: { rig: Rig; onSavePicture: () => void }): JSX.Element {
  const { camera, radioMap, expanded } = store.view.value;
  const { buildings, no_fly_zones } = store.settled.value;
  function fit(): void {
    changeView({ pose: null });
    rig.frame();
  }
  return (
    <div class="scene-card scene-bar" role="group" aria-label="View">
      <Segmented
        label="Camera"
        value={camera}
        options={CAMERAS}
        onChange={(camera) => changeView({ camera, pose: null })}
      />
      <IconButton icon={Focus} label="Fit the view" onClick={fit} />
      <IconButton
        icon={Radar}
        label="Radio map"
        pressed={radioMap !== null}
        onClick={() => changeView({ radioMap: radioMap ? null : defaultRadioMap() })}
      />
      {Boolean(buildings?.length || no_fly_zones?.length) && (
        <IconButton
          icon={SquareDashed}
          label="Obstacles as the papers expand them"
          pressed={expanded}
          onClick={() => changeView({ expanded: !expanded })}
        />
      )}
      <IconButton icon={Camera} label="Save a picture" onClick={onSavePicture} />
    </div>
  );
}
