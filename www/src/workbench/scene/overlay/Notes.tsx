import type { JSX } from "preact";
import type { Point } from "../../../state/types";
import { formatQuantity } from "../../../ui";
import type { Editor } from "../editor";
import { palette } from "../palette";
import { Label, placed, Sheet } from "./Sheet";

/** More violations than this are drawn on the path, but not flagged. */
const MOST_FLAGS = 12;

function Violations({ editor: { store, rig } }: { editor: Editor }): JSX.Element {
  void rig.revision.value;
  const { danger, ground } = palette.value;
  const violations = store.outdated.value ? [] : (store.shown.value?.plan.report?.violations ?? []);
  return (
    <g>
      {violations.slice(0, MOST_FLAGS).map(({ position, amount, unit }) => {
        const pixel = rig.project(position);
        return (
          pixel && (
            <g class="scene-violation" transform={placed(rig, pixel)}>
              <path d="M0-5-7-15a9 9 0 1 1 14 0z" fill={danger} stroke={ground} stroke-width={1.5} />
              <path d="M0-25v5m0 3.4v.1" stroke={ground} stroke-width={2.2} stroke-linecap="round" />
              {violations.length <= 4 && (
                <Label y={-35} font-size={12} fill={danger}>
                  {formatQuantity(amount, unit, 2)}
                </Label>
              )}
            </g>
          )
        );
      })}
    </g>
  );
}

/** The footprint being drawn, up to the mouse. */
function Sketch({ editor }: { editor: Editor }): JSX.Element | null {
  const [{ rig }, tool] = [editor, editor.tool.value];
  void rig.revision.value;
  if (!tool || !("draw" in tool)) return null;
  const { accent, ground } = palette.value;
  const cursor = editor.cursor.value;
  const pixels = (points: Point[]): Point[] =>
    points.map((point) => rig.project([...point, 0])).filter((pixel) => !!pixel);
  const ring = pixels(cursor ? [...tool.corners, [cursor[0], cursor[1]]] : tool.corners);
  return (
    <g stroke={accent} stroke-width={2} stroke-linejoin="round" data-screen-only>
      <polygon points={ring.join(" ")} fill={accent} fill-opacity={0.12} />
      {pixels(tool.corners).map(([x, y], index) => (
        <circle cx={x} cy={y} r={index === 0 ? 6.5 : 4} fill={ground} />
      ))}
    </g>
  );
}

/** Points a newcomer at a node, until their first command. */
function Invitation({ editor: { store, rig, tool } }: { editor: Editor }): JSX.Element | null {
  void rig.revision.value;
  const { nodes } = store.scenario.value;
  const untouched = !store.undoLabel.value && !store.redoLabel.value && !store.dragging.value && !tool.value;
  const node = nodes[1] ?? nodes[0];
  const pixel = untouched && node && rig.project([node.x, node.y, node.z ?? 0]);
  if (!pixel) return null;
  const { text, ground } = palette.value;
  const side = pixel[0] < 140 ? -1 : 1;
  return (
    <g transform={placed(rig, pixel)} data-screen-only>
      <path transform={`scale(${side} 1)`} d="M-17 0l-7-6v12z" fill={text} />
      <rect x={-58 * side - 35} y={-12} width={70} height={24} rx={6} fill={text} />
      <text x={-58 * side} y={4.3} text-anchor="middle" font-size={12} font-weight={600} fill={ground}>
        Drag me
      </text>
    </g>
  );
}

export function Notes({ editor, inviting }: { editor: Editor; inviting?: boolean }): JSX.Element {
  void editor.rig.revision.value;
  return (
    <Sheet rig={editor.rig}>
      <Violations editor={editor} />
      <Sketch editor={editor} />
      {inviting && <Invitation editor={editor} />}
    </Sheet>
  );
}
