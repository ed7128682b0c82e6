// Changes to a study that touch more than one of its fields.
import type { Draw, Study, StudyAxis } from "../solver";
import { plannerOf } from "./measures";
import { valuesAround } from "./values";

/** For an axis, the field that usually grows with it, and what that achieves. */
export const FOLLOWERS = new Map([
  ["mission.duration", { field: "mission.slots", label: "Keep the length of a slot" }],
  ["uav.max_speed", { field: "uav.max_vertical_speed", label: "Scale the vertical speed with it" }],
]);

/** Whether the seed decides anything. */
export const isRandom = ({ draw = {}, sweep }: Study): boolean =>
  (draw.nodes ?? draw.zones ?? draw.city) !== undefined || sweep.field.startsWith("draw.");

/** Gives a study seeds when it first draws at random, and drops its seeds and policies when they mean nothing. */
function tidied(study: Study, before: Study): Study {
  const methods = study.draw?.city ? study.methods : [...new Set(study.methods.map(plannerOf))];
  if (!isRandom(study)) return { ...study, methods, seeds: undefined, first_seed: undefined };
  return { ...study, methods, seeds: isRandom(before) ? study.seeds : 10 };
}

const usual = (axes: readonly StudyAxis[], field: string): number | undefined =>
  axes.find((axis) => axis.field === field)?.value;

/** Zones need both a count and a radius, of which the sweep may give one. */
function withZonesComplete(study: Study, axes: readonly StudyAxis[]): Study {
  const { draw = {}, sweep } = study;
  if (draw.zones === undefined && !sweep.field.startsWith("draw.zone")) {
    return { ...study, draw: { ...draw, zone_radius: undefined } };
  }
  const zones = draw.zones ?? (sweep.field === "draw.zones" ? undefined : usual(axes, "draw.zones"));
  return { ...study, draw: { ...draw, zones, zone_radius: draw.zone_radius ?? usual(axes, "draw.zone_radius") } };
}

export function withDraw(study: Study, change: Draw, axes: readonly StudyAxis[]): Study {
  return tidied(withZonesComplete({ ...study, draw: { ...study.draw, ...change } }, axes), study);
}

/** The study over another field. Its title spoke of the old one, and goes. */
export function withField(study: Study, field: string, axes: readonly StudyAxis[]): Study {
  const axis = axes.find((known) => known.field === field);
  const sweep = { field, values: axis ? valuesAround(axis) : study.sweep.values };
  return tidied(withZonesComplete({ ...study, name: undefined, about: undefined, sweep }, axes), study);
}

/** The study with these planners, each keeping the policies that it had. */
export function withPlanners(study: Study, planners: readonly string[]): Study {
  const methods = planners.flatMap((planner) => {
    const kept = study.methods.filter((method) => plannerOf(method) === planner);
    return kept.length > 0 ? kept : [planner];
  });
  return { ...study, methods };
}
