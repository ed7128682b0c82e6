// Keeps each layer of the stage, and the camera, in step with the store. A layer is rebuilt only when its data change.
import { computed, effect, untracked, type ReadonlySignal } from "@preact/signals";
import type { Object3D } from "three";
import { readField } from "../../state/fields";
import { itemOf, kindOf } from "../../state/items";
import { reuse } from "../../state/immutable";
import { extentOf, outline, siteOf, type Extent, type Shape } from "../../state/shapes";
import type { Store } from "../../state/store";
import type { Item, Position } from "../../state/types";
import { cssColor } from "../../ui";
import type { Rig } from "./camera";
import { cornersOf, groundMesh } from "./meshes/ground";
import { areaMesh, buildingsMesh, outlinesMesh, zonesMesh } from "./meshes/obstacles";
import { overlaysMesh, pathMesh, violationsMesh } from "./meshes/path";
import { palette } from "./palette";
import type { Stage } from "./stage";

/** A coordinate beyond this comes from a slip of the keyboard, and the view does not follow it. */
const isSane = (metres: number): boolean => Math.abs(metres) < 2e8;

/** Like `computed`, but a value equal to the last one is not a change. */
function steady<T>(compute: (last?: T) => T): ReadonlySignal<T> {
  let last: T | undefined;
  return computed(() => (last = reuse(last, compute(last))));
}

/** The ground on show. It holds still while things move about on it, and follows when they leave it. */
export function groundOf(store: Store): ReadonlySignal<Extent> {
  let opened = -1;
  return steady((last) => {
    const site = siteOf(store.settled.value, store.flight.value?.buildings);
    const fresh = opened !== (opened = store.opened.value);
    if (!cornersOf(site).flat().every(isSane)) return last ?? extentOf(outline({ width: 100, length: 100 }));
    if (!last || fresh) return site;
    const both = extentOf([...cornersOf(last), ...cornersOf(site)]);
    if (site.size < both.size * 0.6) return site;
    const growth = Math.max(
      last.west - both.west,
      both.east - last.east,
      last.south - both.south,
      both.north - last.north,
    );
    return growth > site.size * 0.06 ? both : last;
  });
}

const resolve = (color: string): string => {
  const token = /^var\((--[\w-]+)\)$/.exec(color)?.[1];
  return token ? cssColor(token as `--${string}`) : color;
};

/** Returns the functions that stop it. */
export function drawLayers(stage: Stage, store: Store, ground: ReadonlySignal<Extent>): (() => void)[] {
  const layer = (name: string, build: () => Object3D | null): (() => void) => effect(() => stage.set(name, build()));
  const shapesOf = (items: (Item | null | undefined)[]): Shape[] =>
    items.flatMap((item) => {
      const isShape = item && kindOf(item) !== "node" && kindOf(item) !== "ends";
      return (isShape && (readField(store.scenario.value, item) as Shape | undefined)) || [];
    });

  const buildings = computed(() => store.scenario.value.buildings);
  const city = computed(() => store.flight.value?.buildings);
  const zones = computed(() => store.scenario.value.no_fly_zones);
  const area = computed(() => store.scenario.value.flight_area);
  const wallHeight = computed(() => Math.max(1.8 * store.settled.value.uav.min_altitude, ground.value.size / 8));
  const plan = computed(() => store.shown.value?.plan);
  // Compared paths have colours of their own, which the nodes' colours would be mistaken for.
  const comparing = computed(() => store.overlays.value.length > 0);
  const occluded = computed(() => Boolean(buildings.value?.length || city.value?.length));
  const selected = steady(() => shapesOf([store.selection.value]));
  const faulty = steady(() => shapesOf(store.problems.value.map(({ field }) => itemOf(field))));

  return [
    layer("ground", () => groundMesh(ground.value, palette.value)),
    layer("buildings", () => (buildings.value ? buildingsMesh(buildings.value, palette.value) : null)),
    layer("city", () => (city.value ? buildingsMesh(city.value, palette.value) : null)),
    layer("no_fly_zones", () => (zones.value ? zonesMesh(zones.value, wallHeight.value, palette.value) : null)),
    layer("flight_area", () => (area.value ? areaMesh(area.value, wallHeight.value / 3, palette.value) : null)),
    layer("selected", () => outlinesMesh(selected.value, palette.value.accent, 2)),
    layer("faulty", () => outlinesMesh(faulty.value, palette.value.danger, 3.5)),
    layer("overlays", () => overlaysMesh(store.overlays.value, resolve)),
    layer("path", () => {
      const options = { dimmed: store.outdated.value || comparing.value, occluded: occluded.value };
      return plan.value ? pathMesh(plan.value, palette.value, options) : null;
    }),
    layer("violations", () => (plan.value && !store.outdated.value ? violationsMesh(plan.value, palette.value) : null)),
  ];
}

/** Frames each scenario as it opens, and keeps its plan in sight. Returns the functions that stop it. */
export function aimCamera(rig: Rig, store: Store, ground: ReadonlySignal<Extent>): (() => void)[] {
  const mode = computed(() => store.view.value.camera);
  // The radio map opens at the lowest altitude; following its slider would make the view swim.
  const mapAltitude = computed(() => (store.view.value.radioMap ? store.settled.value.uav.min_altitude : 0));
  let framed: { site: Extent; opened: number; planned: boolean } | undefined;
  return [
    effect(() => {
      const camera = mode.value;
      untracked(() => rig.setMode(camera));
    }),
    effect(() => {
      const [site, result, opened] = [ground.value, store.result.value, store.opened.value];
      if (store.dragging.value) return;
      const { uav, buildings = [] } = store.settled.value;
      const { start, end, min_altitude } = uav;
      const levels = [0, mapAltitude.value];
      const waypoints = result?.scenario === store.settled.value ? result.plan.waypoints : [];
      const subject: Position[] = [
        ...cornersOf(site).flatMap((corner) => levels.map((z): Position => [...corner, z])),
        ...buildings.flatMap((building) => outline(building).map((corner): Position => [...corner, building.height])),
        ...[start, end, [...site.centre, min_altitude] as Position].filter((point) => point !== undefined),
        ...waypoints.map(([, x, y, z]): Position => [x, y, z]),
      ];
      const planned = waypoints.length > 0;
      const resized = !framed || site.size < framed.site.size * 0.6 || site.size > framed.site.size * 2;
      const afresh = resized || framed?.opened !== opened;
      const firstPlan = planned && !framed?.planned;
      if (afresh || firstPlan) framed = { site, opened, planned };
      untracked(() => {
        rig.setSubject(
          subject.filter((point) => point.every(isSane)),
          afresh,
        );
        rig.keepInSight(firstPlan);
      });
    }),
  ];
}
