import { Ban, Building2, PenTool, RadioTower, Redo2, Trash2, Undo2, type LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { itemName, KIND_NAMES, removeItem, type DrawnKind, type Kind } from "../../state/items";
import { Button, IconButton, Segmented, type Option } from "../../ui";
import type { Editor, Tool } from "./editor";

const PLACED: [Kind, string, LucideIcon][] = [
  ["node", "Node", RadioTower],
  ["building", "Building", Building2],
  ["zone", "Zone", Ban],
];

const DRAWN: Option<DrawnKind>[] = [
  { value: "building", label: "Building" },
  { value: "zone", label: "Zone" },
  { value: "area", label: "Flight area" },
];

/** Says what the next click does. */
function Prompt({ editor, tool }: { editor: Editor; tool: Tool }): JSX.Element {
  if ("place" in tool) {
    return (
      <div class="scene-card scene-prompt" role="status">
        Click where the {KIND_NAMES[tool.place].toLowerCase()} goes
      </div>
    );
  }
  const closable = tool.corners.length >= 3;
  return (
    <div class="scene-card scene-prompt">
      <span role="status">Click each corner</span>
      <Segmented
        label="What to draw"
        value={tool.draw}
        options={DRAWN}
        onChange={(draw) => (editor.tool.value = { ...tool, draw })}
      />
      <Button variant="primary" disabled={!closable} onClick={() => editor.finishDrawing()}>
        Finish
      </Button>
    </div>
  );
}

/** Add, draw, delete, undo and redo. */
export function Toolbar({ editor }: { editor: Editor }): JSX.Element {
  const { store } = editor;
  const [tool, selection] = [editor.tool.value, store.selection.value];
  const [undo, redo] = [store.undoLabel.value, store.redoLabel.value];
  const drawing = tool !== null && "draw" in tool;
  const take = (next: Tool | null): void => {
    store.select(null);
    editor.tool.value = next;
  };

  return (
    <div class="scene-tools">
      {tool && <Prompt editor={editor} tool={tool} />}
      <div class="scene-card scene-bar" role="group" aria-label="Edit">
        {PLACED.map(([kind, label, icon]) => {
          const held = tool !== null && "place" in tool && tool.place === kind;
          const name = `Add ${KIND_NAMES[kind].toLowerCase()}`;
          // A click that no pointer made came from the keyboard, which cannot then point at the ground.
          const onClick = ({ detail }: MouseEvent): void =>
            detail === 0 ? editor.place(kind) : take(held ? null : { place: kind });
          return (
            <Button
              key={kind}
              variant="ghost"
              icon={icon}
              pressed={held}
              aria-label={name}
              title={name}
              onClick={onClick}
            >
              <span>{label}</span>
            </Button>
          );
        })}
        <Button
          variant="ghost"
          icon={PenTool}
          pressed={drawing}
          aria-label="Draw a footprint"
          title="Draw a footprint"
          onClick={() => take(drawing ? null : { draw: "building", corners: [] })}
        >
          <span>Draw</span>
        </Button>
        <hr />
        <IconButton
          icon={Trash2}
          label={selection ? `Delete ${itemName(store.scenario.value, selection)}` : "Delete"}
          disabled={!selection}
          onClick={() => selection && removeItem(store, selection)}
        />
        <IconButton icon={Undo2} label={undo ? `Undo: ${undo}` : "Undo"} disabled={!undo} onClick={store.undo} />
        <IconButton icon={Redo2} label={redo ? `Redo: ${redo}` : "Redo"} disabled={!redo} onClick={store.redo} />
      </div>
    </div>
  );
}
