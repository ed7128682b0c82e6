// Adding, naming and removing the things in a scene.
import { keysOf, readField, writeField } from "./fields";
import { outline, roundStep, siteOf, tidy, type Shape } from "./shapes";
import type { Store } from "./store";
import type { Item, Point, Position, Scenario } from "./types";

export type Kind = "node" | "building" | "zone" | "area" | "ends";
/** The kinds that can be drawn as a footprint. */
export type DrawnKind = "building" | "zone" | "area";

export const KIND_NAMES: Record<Kind, string> = {
  node: "Node",
  building: "Building",
  zone: "No-fly zone",
  area: "Flight area",
  ends: "Start and end",
};

const KINDS: Record<string, Kind> = { nodes: "node", buildings: "building", no_fly_zones: "zone", flight_area: "area" };

export const kindOf = (item: Item): Kind => KINDS[keysOf(item)[0] ?? ""] ?? "ends";
export const indexOf = (item: Item): number => Number(keysOf(item)[1]);

export const nodeName = (scenario: Scenario, index: number): string => scenario.nodes[index]?.name || `N${index + 1}`;

export function itemName(scenario: Scenario, item: Item): string {
  const kind = kindOf(item);
  if (kind === "node") return nodeName(scenario, indexOf(item));
  if (kind === "ends") return item === "uav.start" ? "Start" : "End";
  if (kind === "area") return KIND_NAMES.area;
  return (readField(scenario, item) as Shape | undefined)?.name || `${KIND_NAMES[kind]} ${indexOf(item) + 1}`;
}

/** The item that a field belongs to, if it belongs to one. */
export const itemOf = (field: string): Item | undefined =>
  /^((nodes|buildings|no_fly_zones)\[\d+\]|flight_area|uav\.(start|end))/.exec(field)?.[0];

function freeName(scenario: Scenario): string {
  const taken = new Set(scenario.nodes.map((_, index) => nodeName(scenario, index)));
  let number = scenario.nodes.length + 1;
  while (taken.has(`N${number}`)) number++;
  return `N${number}`;
}

/** Puts a new item, sized to suit the site, into `draft`: at `at`, or over `footprint` if one was drawn. */
function insert(draft: Scenario, kind: Kind, [x, y, z]: Position, footprint?: Point[]): Item {
  const site = siteOf(draft);
  const side = roundStep(site.size / 7);
  const altitude = draft.uav.min_altitude;
  switch (kind) {
    case "node":
      return `nodes[${draft.nodes.push({ name: freeName(draft), x, y, ...(z > 0 && { z }) }) - 1}]`;
    case "building": {
      const shape = footprint ? { footprint } : { x, y, width: side, length: side };
      return `buildings[${(draft.buildings ??= []).push({ ...shape, height: tidy(altitude * 1.2) || side }) - 1}]`;
    }
    case "zone":
      return `no_fly_zones[${(draft.no_fly_zones ??= []).push(footprint ? { footprint } : { x, y, radius: side / 2 }) - 1}]`;
    case "area": {
      const whole = outline({ x, y, width: site.east - site.west, length: site.north - site.south });
      draft.flight_area = {
        footprint: footprint ?? whole.map(([east, north]) => [Math.round(east), Math.round(north)]),
      };
      return "flight_area";
    }
    case "ends":
      draft.uav.start = [x, y, altitude];
      draft.uav.end = [tidy(x + side), y, altitude];
      return "uav.start";
  }
}

/** Adds an item and selects it. With no place given, it goes in the middle of the site. */
export function addItem(store: Store, kind: Kind, at?: Position, footprint?: Point[]): void {
  const [x, y] = siteOf(store.scenario.peek()).centre;
  let added: Item | null = null;
  store.edit(`Add ${KIND_NAMES[kind].toLowerCase()}`, (draft) => {
    added = insert(draft, kind, at ?? [Math.round(x), Math.round(y), 0], footprint);
  });
  store.select(added);
}

/** Deletes an item. Start and end go together, which leaves a closed loop. */
export function removeItem(store: Store, item: Item): void {
  store.select(null);
  store.edit(`Delete ${KIND_NAMES[kindOf(item)].toLowerCase()}`, (draft) => {
    for (const field of kindOf(item) === "ends" ? ["uav.start", "uav.end"] : [item])
      writeField(draft, field, undefined);
    if (draft.buildings?.length === 0) delete draft.buildings;
    if (draft.no_fly_zones?.length === 0) delete draft.no_fly_zones;
  });
}
