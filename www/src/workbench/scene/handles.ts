// Everything that can be grabbed in the scene. Mouse, touch and keyboard all edit by moving a handle.
import { readField } from "../../state/fields";
import { itemName, KIND_NAMES, kindOf, nodeName } from "../../state/items";
import { centreOf, outline, tidy, translate, type Shape } from "../../state/shapes";
import type { Item, Point, Position, Scenario } from "../../state/types";

/** The height of the roof over a point, or 0 on open ground. */
export type Surface = (point: Point) => number;

export interface Handle {
  /** Unique, and stable across edits so that keyboard focus stays put. */
  key: string;
  item: Item;
  look: "node" | "start" | "end" | "move" | "corner" | "insert" | "lift";
  /** What a screen reader says. */
  label: string;
  /** The name of the command, for undo. */
  command: string;
  at: Position;
  /** Moves the handle to `to`, in a copy of the scenario that the handle was made from. */
  move(draft: Scenario, to: Position, surface: Surface): void;
  /** What Delete does, if not to delete the whole item. */
  remove?: (draft: Scenario) => void;
}

/** The least size that resizing leaves, in metres. */
const SMALLEST = 0.5;
/** A footprint with more corners than this has no handles between them. */
const MOST_CORNERS_WITH_INSERTS = 40;

const shapeIn = (scenario: Scenario, item: Item): Shape => readField(scenario, item) as Shape;
const noun = (item: Item): string => KIND_NAMES[kindOf(item)].toLowerCase();
const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

function nodeHandles(scenario: Scenario): Handle[] {
  return scenario.nodes.map(({ x, y, z = 0 }, index) => ({
    key: `nodes[${index}]`,
    item: `nodes[${index}]`,
    look: "node",
    label: `Node ${nodeName(scenario, index)}`,
    command: "Move node",
    at: [x, y, z],
    move(draft, to, surface) {
      const node = draft.nodes[index];
      if (!node) return;
      // A node keeps its height over whatever it stands on, so it steps onto a roof and off again.
      const height = tidy(Math.max(Math.min(z, 0), to[2] - surface([x, y])) + surface([to[0], to[1]]));
      [node.x, node.y] = to;
      if (height !== z) node.z = height;
    },
  }));
}

function endHandles(scenario: Scenario): Handle[] {
  const { min_altitude, max_altitude } = scenario.uav;
  return (["start", "end"] as const).flatMap((end): Handle[] => {
    const at = scenario.uav[end];
    if (!at) return [];
    const item = `uav.${end}`;
    const move: Handle["move"] = (draft, [x, y, z]) => {
      draft.uav[end] = [x, y, z === at[2] ? z : clamp(z, min_altitude, max_altitude)];
    };
    return [{ key: item, item, look: end, label: itemName(scenario, item), command: `Move ${end}`, at, move }];
  });
}

type Grip = Pick<Handle, "key" | "look" | "label"> & {
  at: Point;
  move(shape: Shape, to: Position): void;
  remove?: (shape: Shape) => void;
};

function boxGrips(box: Shape): Grip[] {
  const corners = outline(box);
  return ["south-west", "south-east", "north-east", "north-west"].map((name, index) => {
    const [at = [0, 0], fixed = at] = [corners[index], corners[(index + 2) % 4]];
    const move: Grip["move"] = (shape, [x, y]) => {
      shape.width = tidy(Math.max(SMALLEST, Math.abs(x - fixed[0])));
      shape.length = tidy(Math.max(SMALLEST, Math.abs(y - fixed[1])));
      [shape.x, shape.y] = [tidy((x + fixed[0]) / 2), tidy((y + fixed[1]) / 2)];
    };
    return { key: name, look: "corner", label: `${name} corner`, at, move };
  });
}

function radiusGrip({ x = 0, y = 0, radius = 0 }: Shape): Grip {
  const move: Grip["move"] = (shape, to) => {
    shape.radius = Math.max(SMALLEST, Math.round(10 * Math.hypot(to[0] - x, to[1] - y)) / 10);
  };
  return { key: "radius", look: "corner", label: "radius", at: [x + radius, y], move };
}

/** A grip on each corner of one ring of a footprint, and one on each side that makes a new corner. */
function ringGrips(shape: Shape, field: string, name: string): Grip[] {
  const ringIn = (from: Shape): Point[] => readField(from, field) as Point[];
  const ring = ringIn(shape);
  return ring.flatMap((at, index): Grip[] => {
    const next = ring[(index + 1) % ring.length] ?? at;
    const corner: Grip = {
      key: `${field}[${index}]`,
      look: "corner",
      label: `${name}corner ${index + 1}`,
      at,
      move: (draft, [x, y]) => void (ringIn(draft)[index] = [x, y]),
      remove: (draft) => void (ring.length > 3 && ringIn(draft).splice(index, 1)),
    };
    const insert: Grip = {
      key: `${field}[${index}]+`,
      look: "insert",
      label: `new ${name}corner after corner ${index + 1}`,
      at: [(at[0] + next[0]) / 2, (at[1] + next[1]) / 2],
      move: (draft, [x, y]) => void ringIn(draft).splice(index + 1, 0, [x, y]),
      remove: () => undefined,
    };
    return ring.length > MOST_CORNERS_WITH_INSERTS ? [corner] : [corner, insert];
  });
}

function gripsOf(shape: Shape): Grip[] {
  if (!shape.footprint) return shape.radius === undefined ? boxGrips(shape) : [radiusGrip(shape)];
  const holes = (shape.holes ?? []).flatMap((_, hole) => ringGrips(shape, `holes[${hole}]`, `hole ${hole + 1} `));
  return [...ringGrips(shape, "footprint", ""), ...holes];
}

/** The handle that moves a whole building, zone or flight area, and raises a building's roof. */
export function bodyHandle(scenario: Scenario, item: Item): Handle {
  const { height } = shapeIn(scenario, item);
  const [x, y] = centreOf(shapeIn(scenario, item));
  const move: Handle["move"] = (draft, to) => {
    const shape = shapeIn(draft, item);
    translate(shape, to[0] - x, to[1] - y);
    if (height !== undefined && to[2] !== height) shape.height = Math.max(SMALLEST, to[2]);
  };
  const label = itemName(scenario, item);
  return { key: item, item, look: "move", label, command: `Move ${noun(item)}`, at: [x, y, height ?? 0], move };
}

function shapeHandles(scenario: Scenario, item: Item): Handle[] {
  const body = bodyHandle(scenario, item);
  const grips = gripsOf(shapeIn(scenario, item)).map(({ remove, ...grip }): Handle => ({
    key: `${item}:${grip.key}`,
    item,
    look: grip.look,
    label: `${body.label}, ${grip.label}`,
    command: `Resize ${noun(item)}`,
    at: [...grip.at, body.at[2]],
    move: (draft, to) => grip.move(shapeIn(draft, item), to),
    remove: remove && ((draft) => remove(shapeIn(draft, item))),
  }));
  return [body, ...grips];
}

/** The handles on show: one on each node and each end, and those that reshape the selection. */
export function handlesOf(scenario: Scenario, selection: Item | null, camera: "3d" | "top"): Handle[] {
  const handles = [...endHandles(scenario), ...nodeHandles(scenario)];
  if (!selection) return handles;
  const kind = kindOf(selection);
  if (kind !== "node" && kind !== "ends") handles.push(...shapeHandles(scenario, selection));
  const main = handles.find(({ key }) => key === selection);
  if (main && camera === "3d" && (kind === "building" || kind === "ends")) {
    const label = `${main.label}, height`;
    handles.push({ ...main, key: `${selection}:height`, look: "lift", label, command: "Change height" });
  }
  return handles;
}
