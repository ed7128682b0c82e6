// Keeps each layer of the stage in step with the store. A layer is rebuilt only when its data change.
import { computed, effect } from "@preact/signals";
import type { Object3D } from "three";
import { readField } from "../../state/fields";
import { itemOf, kindOf } from "../../state/items";
import type { Shape } from "../../state/shapes";
import type { Store } from "../../state/store";
import type { Item } from "../../state/types";
import { steady, type Grounds } from "./grounds";
import { groundMesh } from "./meshes/ground";
import { areaMesh, buildingsMesh, outlinesMesh, zonesMesh } from "./meshes/obstacles";
import { overlaysMesh, pathMesh, violationsMesh } from "./meshes/path";
import { palette } from "./palette";
import type { Stage } from "./stage";

/** Returns the functions that stop it. */
export function drawLayers(stage: Stage, store: Store, { site, gridStep }: Grounds): (() => void)[] {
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
  const wallHeight = computed(() => Math.max(1.8 * store.settled.value.uav.min_altitude, site.value.size / 8));
  const plan = computed(() => store.shown.value?.plan);
  // Compared paths have colours of their own, which the nodes' colours would be mistaken for.
  const comparing = computed(() => store.overlays.value.length > 0);
  const occluded = computed(() => Boolean(buildings.value?.length || city.value?.length));
  const selected = steady(() => shapesOf([store.selection.value]));
  const faulty = steady(() => shapesOf(store.problems.value.map(({ field }) => itemOf(field))));

  return [
    layer("ground", () => groundMesh(site.value, gridStep.value, palette.value)),
    layer("buildings", () => (buildings.value ? buildingsMesh(buildings.value, palette.value) : null)),
    layer("city", () => (city.value ? buildingsMesh(city.value, palette.value) : null)),
    layer("no_fly_zones", () => (zones.value ? zonesMesh(zones.value, wallHeight.value, palette.value) : null)),
    layer("flight_area", () => (area.value ? areaMesh(area.value, wallHeight.value / 3, palette.value) : null)),
    layer("selected", () => outlinesMesh(selected.value, palette.value.accent, 2)),
    layer("faulty", () => outlinesMesh(faulty.value, palette.value.danger, 3.5)),
    layer("overlays", () => overlaysMesh(store.overlays.value)),
    layer("path", () => {
      const options = { dimmed: store.outdated.value || comparing.value, occluded: occluded.value };
      return plan.value ? pathMesh(plan.value, palette.value, options) : null;
    }),
    layer("violations", () => (plan.value && !store.outdated.value ? violationsMesh(plan.value, palette.value) : null)),
  ];
}
