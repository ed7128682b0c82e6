import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { problemsWithin } from "../../../state/fields";
import { indexOf, itemName, KIND_NAMES, kindOf } from "../../../state/items";
import type { Editor } from "../editor";
import type { Handle } from "../handles";
import { palette } from "../palette";
import { LABEL_OFFSET, placeLabels } from "./labels";
import { between, Label, magnification, placed, Sheet } from "./Sheet";

const LONGEST_LABEL = 24;
const shorten = (name: string): string =>
  [...name].length > LONGEST_LABEL ? `${[...name].slice(0, LONGEST_LABEL - 1).join("")}…` : name;

function Glyph({ handle }: { handle: Handle }): JSX.Element {
  const { ground, text, accent, node } = palette.value;
  const grip = { fill: ground, stroke: accent, "stroke-width": 2 };
  const sign = { fill: "none", stroke: ground, "stroke-width": 1.5, "stroke-linecap": "round" } as const;
  switch (handle.look) {
    case "node":
      return <circle r={8.5} fill={node(indexOf(handle.item))} stroke={ground} stroke-width={2.5} />;
    case "start":
      return <circle r={5.5} fill={ground} stroke={text} stroke-width={2.5} />;
    case "end":
      return <rect x={-6} y={-6} width={12} height={12} rx={2.5} fill={text} stroke={ground} stroke-width={1.5} />;
    case "corner":
      return <rect x={-4.5} y={-4.5} width={9} height={9} rx={1.5} {...grip} />;
    case "insert":
      return <circle r={3} {...grip} stroke-width={1.5} />;
    case "move":
    case "lift":
      return (
        <>
          <circle r={8.5} fill={accent} />
          <path
            {...sign}
            d={
              handle.look === "move"
                ? "M-1.7-3.7 0-5.4l1.7 1.7m-3.4 7.4L0 5.4l1.7-1.7M-3.7-1.7-5.4 0l1.7 1.7m7.4-3.4L5.4 0 3.7 1.7"
                : "M-3-1.5 0-4.5 3-1.5M-3 1.5 0 4.5 3 1.5"
            }
          />
        </>
      );
  }
}

/** Every handle, as a control that mouse, touch and keyboard can take. */
export function Markers({ editor }: { editor: Editor }): JSX.Element {
  const { rig, store } = editor;
  void rig.revision.value;
  const { accent, danger, muted } = palette.value;
  const selection = store.selection.value;
  const group = useRef<SVGGElement>(null);

  const focusWanted = editor.focusWanted.value;
  useLayoutEffect(() => {
    if (!focusWanted) return;
    group.current?.querySelector<SVGGElement>(`[data-handle="${focusWanted}"]`)?.focus({ preventScroll: true });
    editor.focusWanted.value = null;
  }, [focusWanted]);

  const { start, end } = store.scenario.value.uav;
  const roundTrip = String(start) === String(end);
  const marks = editor.handles.value.flatMap((handle) => {
    const pixel = rig.project(handle.at);
    const isItem = handle.look === "node" || handle.look === "start" || handle.look === "end";
    const both = roundTrip && kindOf(handle.item) === "ends";
    const name = isItem ? (both ? KIND_NAMES.ends : shorten(itemName(store.scenario.value, handle.item))) : "";
    if (pixel && handle.look === "lift") pixel[1] -= 46;
    return pixel ? [{ key: handle.key, handle, pixel, name, side: handle.look === "node" ? 1 : -1 }] : [];
  });
  const named = marks.filter(({ name, key }) => name && !(roundTrip && key === "uav.start"));
  const sides = placeLabels(named, magnification(rig));

  return (
    <Sheet rig={rig} label="Things in the scene">
      <g stroke={muted} stroke-dasharray="2 3">
        {marks.map(({ key, handle, pixel, name }) => {
          const [x, y, z] = handle.at;
          const foot = handle.look === "lift" ? rig.project(handle.at) : name && z !== 0 && rig.project([x, y, 0]);
          return foot && <line key={key} {...between(pixel, foot)} data-screen-only={name ? undefined : true} />;
        })}
      </g>
      <g ref={group}>
        {marks.map(({ key, handle, pixel, name, side }) => {
          const labelSide = sides.get(key) ?? (name && key === selection && side);
          const faulty = name && problemsWithin(store.problems.value, handle.item).length > 0;
          return (
            <g
              key={key}
              class={`scene-handle scene-handle-${handle.look}`}
              transform={placed(rig, pixel)}
              data-handle={key}
              data-screen-only={name ? undefined : true}
              role="button"
              tabindex={0}
              aria-label={`${handle.label}, at ${handle.at.map((value) => Number(value.toFixed(2))).join(", ")} m`}
              aria-describedby="scene-keys"
              aria-pressed={name ? handle.item === selection : undefined}
            >
              <circle class="scene-handle-reach" r={14} data-screen-only />
              {name && handle.item === selection && (
                <circle r={12.5} fill="none" stroke={accent} stroke-width={2} data-screen-only />
              )}
              {faulty && <circle r={16} fill={danger} fill-opacity={0.2} stroke={danger} stroke-width={2} />}
              <Glyph handle={handle} />
              {labelSide && <Label y={4.5 + labelSide * LABEL_OFFSET}>{name}</Label>}
            </g>
          );
        })}
      </g>
    </Sheet>
  );
}
