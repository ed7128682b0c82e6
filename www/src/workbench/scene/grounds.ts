// How much ground is drawn, and which part of it the camera holds.
import { computed, effect, untracked, type ReadonlySignal } from "@preact/signals";
import { reuse } from "../../state/immutable";
import { centreOf, extentOf, outline, roundStep, siteOf, type Extent } from "../../state/shapes";
import type { Store } from "../../state/store";
import type { Plan, Position } from "../../state/types";
import type { Rig } from "./camera";
import { cornersOf } from "./meshes/ground";

/** A site up to this many times as large as the ground that the flight serves is framed whole. */
const WHOLE_SITE = 1.25;
/** The grid has about this many cells across the view, and never more than `MOST_CELLS` across the site. */
const CELLS = 8;
const MOST_CELLS = 80;

export interface Grounds {
  /** All the ground that is drawn. */
  site: ReadonlySignal<Extent>;
  /** The part of it round the nodes, the start and the end. */
  focus: ReadonlySignal<Extent>;
  /** In metres. */
  gridStep: ReadonlySignal<number>;
  /** The altitudes marked on the scale, from 0 to above the flight. */
  altitudes: ReadonlySignal<number[]>;
}

/** A coordinate beyond this comes from a slip of the keyboard, and the view does not follow it. */
const isSane = (metres: number): boolean => Math.abs(metres) < 2e8;

/** Like `computed`, but a value equal to the last one is not a change. */
export function steady<T>(compute: (last?: T) => T): ReadonlySignal<T> {
  let last: T | undefined;
  return computed(() => (last = reuse(last, compute(last))));
}

/** Ground that holds still while things move about on it, and follows when they leave it. */
function heldStill(store: Store, needed: () => Extent): ReadonlySignal<Extent> {
  let opened = -1;
  return steady((last) => {
    const site = needed();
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

/** The points of the finished plan, if it is this scenario's, and of the plans that are compared with it. */
function flownPoints(store: Store): Position[] {
  const result = store.result.value;
  const plans: Plan[] = [...(result?.scenario === store.settled.value ? [result] : []), ...store.overlays.value].map(
    ({ plan }) => plan,
  );
  return plans
    .flatMap(({ waypoints }) => waypoints.map(([, x, y, z]): Position => [x, y, z]))
    .filter((point) => point.every(isSane));
}

export function groundsOf(store: Store): Grounds {
  const site = heldStill(store, () => siteOf(store.settled.value, store.flight.value?.buildings));
  const served = heldStill(store, () =>
    siteOf({ ...store.settled.value, buildings: [], no_fly_zones: [], flight_area: undefined }),
  );
  const focus = computed(() => (site.value.size <= WHOLE_SITE * served.value.size ? site.value : served.value));
  const altitudes = steady((last?: number[]) => {
    const points = flownPoints(store);
    // Between an edit and its plan the scale keeps still.
    if (last && points.length === 0 && store.result.value) return last;
    const lowest = store.settled.value.uav.min_altitude;
    const top = points.reduce((highest, [, , z]) => Math.max(highest, z), isSane(lowest) ? Math.max(lowest, 1) : 1);
    const step = roundStep(top / 2);
    return Array.from({ length: Math.ceil(top / step - 0.02) + 1 }, (_, index) => index * step);
  });
  const gridStep = computed(() => roundStep(Math.max(focus.value.size / CELLS, site.value.size / MOST_CELLS)));
  return { site, focus, gridStep, altitudes };
}

/** What the home view holds: the flight, the ground that it serves, the roofs there, and the scale of altitude. */
function subjectOf(store: Store, grounds: Grounds, mapAltitude: number): Position[] {
  const focus = grounds.focus.value;
  const { uav, buildings = [] } = store.settled.value;
  const near = buildings.filter((building) => {
    const [x, y] = centreOf(building);
    return focus.west < x && x < focus.east && focus.south < y && y < focus.north;
  });
  const subject: (Position | undefined)[] = [
    ...cornersOf(focus).flatMap((corner) => [0, mapAltitude].map((z): Position => [...corner, z])),
    ...near.flatMap((building) => outline(building).map((corner): Position => [...corner, building.height])),
    uav.start,
    uav.end,
    [...focus.centre, uav.min_altitude],
    [focus.east, focus.south, grounds.altitudes.value.at(-1) ?? 0],
    ...flownPoints(store),
  ];
  return subject.filter((point) => point !== undefined).filter((point) => point.every(isSane));
}

/** Frames each scenario as it opens, and keeps its plan in sight. Returns the functions that stop it. */
export function aimCamera(rig: Rig, store: Store, grounds: Grounds): (() => void)[] {
  const mode = computed(() => store.view.value.camera);
  const pose = computed(() => store.view.value.pose);
  // The radio map opens at the lowest altitude; following its slider would make the view swim.
  const mapAltitude = computed(() => (store.view.value.radioMap ? store.settled.value.uav.min_altitude : 0));
  let framed: { focus: Extent; opened: number; planned: boolean } | undefined;
  rig.onMove = (moved) => store.changeView({ pose: moved });
  return [
    effect(() => {
      const camera = mode.value;
      untracked(() => rig.setMode(camera));
    }),
    effect(() => {
      const chosen = pose.value;
      untracked(() => rig.setPose(chosen));
    }),
    effect(() => {
      const [focus, opened] = [grounds.focus.value, store.opened.value];
      if (store.dragging.value) return;
      rig.subject = subjectOf(store, grounds, mapAltitude.value);
      const planned = store.result.value?.scenario === store.settled.value;
      const isNew = framed?.opened !== opened;
      const resized =
        framed !== undefined && (focus.size < framed.focus.size * 0.6 || focus.size > framed.focus.size * 2);
      const firstPlan = planned && !framed?.planned;
      if (isNew || resized || firstPlan) framed = { focus, opened, planned };
      untracked(() => {
        if (resized && !isNew) store.changeView({ pose: null });
        if (isNew || resized) rig.frame();
        rig.keepInSight(firstPlan);
      });
    }),
  ];
}
