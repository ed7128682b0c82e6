import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { path, picked } from "../../../state/drawing";
import { middleOfLeg } from "../../../state/sketch";
import type { Point } from "../../../state/types";
import { formatQuantity } from "../../../ui";
import type { Editor } from "../editor";
import { palette } from "../palette";
import { keyOnWaypoint, pressOnPath } from "../waypoints";
import { between, Label, placed, Sheet } from "./Sheet";

/** How far above its waypoint the handle for altitude stands, in pixels. */
const LIFT = 40;
/** A leg's middle shows its plus only if it is this many pixels from every waypoint. */
const ROOM = 30;

/** The drawn path's handles: a disc for each waypoint, a plus on each leg, and a lift over the picked waypoint. */
export function Waypoints({ editor }: { editor: Editor }): JSX.Element {
  const { rig, store } = editor;
  void rig.revision.value;
  const { accent, ground, muted } = palette.value;
  const [points, scenario, chosen] = [path.value, store.scenario.value, picked.value];
  const group = useRef<SVGGElement>(null);

  useLayoutEffect(() => {
    editor.onLockedPress = (target, pixel) => pressOnPath(editor, target, pixel);
    return () => (editor.onLockedPress = undefined);
  }, [editor]);

  const pixels = points.map((point) => rig.project(point));
  const isClear = ([x, y]: Point): boolean => pixels.every((at) => !at || Math.hypot(at[0] - x, at[1] - y) > ROOM);
  const legs = Array.from({ length: points.length + (scenario.uav.start ? 1 : 0) }, (_, index) =>
    rig.project(middleOfLeg(scenario, points, index)),
  );
  const lifted = chosen === null ? undefined : pixels[chosen];
  const canLift = store.view.value.camera === "3d" && scenario.uav.max_altitude > scenario.uav.min_altitude;
  const sign = { fill: "none", "stroke-width": 1.6, "stroke-linecap": "round" } as const;

  function onKeyDown(event: KeyboardEvent, index: number): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !keyOnWaypoint(editor, index, event)) return;
    event.preventDefault();
    event.stopPropagation();
    if (path.peek().length === points.length) return;
    // The focus goes to the new waypoint, or to the neighbour of the one that went.
    const next = picked.peek() ?? Math.max(0, index - 1);
    setTimeout(() => group.current?.querySelectorAll<SVGElement>("[data-part=waypoint]")[next]?.focus());
  }

  return (
    <Sheet rig={rig} label="Your waypoints">
      <g ref={group} data-screen-only>
        {points.map(([x, y], index) => {
          const [pixel, foot] = [pixels[index], rig.project([x, y, 0])];
          return pixel && foot && <line {...between(pixel, foot)} stroke={muted} stroke-dasharray="2 3" />;
        })}
        {legs.map(
          (pixel, index) =>
            pixel &&
            isClear(pixel) && (
              <g class="scene-handle" transform={placed(rig, pixel)} data-part="leg" data-index={index}>
                <circle class="scene-handle-reach" r={14} />
                <circle r={6.5} fill={ground} stroke={accent} />
                <path d="M-3 0H3M0-3V3" stroke={accent} {...sign} />
              </g>
            ),
        )}
        {lifted && canLift && (
          <g
            class="scene-handle scene-handle-lift"
            transform={placed(rig, lifted)}
            data-part="lift"
            data-index={chosen}
          >
            <path d={`M0 0V${-LIFT}`} stroke={accent} stroke-dasharray="2 3" />
            <circle class="scene-handle-reach" cy={-LIFT} r={16} />
            <circle cy={-LIFT} r={8.5} fill={accent} />
            <path d={`M-3 ${-LIFT - 1.5}l3-3 3 3m-6 3 3 3 3-3`} stroke={ground} {...sign} />
            <Label x={14} y={4.5 - LIFT} text-anchor="start">
              {formatQuantity(points[chosen ?? 0]?.[2], "m")}
            </Label>
          </g>
        )}
        <g>
          {pixels.map(
            (pixel, index) =>
              pixel && (
                <g
                  key={index}
                  class="scene-handle"
                  transform={placed(rig, pixel)}
                  data-part="waypoint"
                  data-index={index}
                  role="button"
                  tabindex={0}
                  aria-label={`Waypoint ${index + 1}, at ${points[index]?.join(", ")} m`}
                  aria-describedby="waypoint-keys"
                  onKeyDown={(event) => onKeyDown(event, index)}
                  onKeyUp={store.drop}
                >
                  <circle class="scene-handle-reach" r={16} />
                  <circle r={10} fill={index === chosen ? accent : ground} stroke={accent} stroke-width={2} />
                  <text
                    y={4}
                    text-anchor="middle"
                    font-size={11}
                    font-weight={600}
                    fill={index === chosen ? ground : accent}
                  >
                    {index + 1}
                  </text>
                </g>
              ),
          )}
        </g>
      </g>
    </Sheet>
  );
}
