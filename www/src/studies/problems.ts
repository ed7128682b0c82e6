import type { Scenario } from "../solver";
import { inWords } from "../state/labels";

/** What the study's form calls its own fields. */
const LABELS = new Map([
  ["name", "Title"],
  ["preset", "Scenario"],
  ["methods", "Methods"],
  ["margin_step", "Margin step"],
  ["sweep.field", "Field"],
  ["sweep.values", "Values"],
  ["sweep.in_proportion", "Scaling"],
  ["draw.nodes", "Nodes"],
  ["draw.zones", "No-fly zones"],
  ["draw.zone_radius", "Zone radius"],
  ["draw.city", "City to fly through"],
  ["seeds", "Seeds"],
  ["first_seed", "First seed"],
]);

/** The core's lines of "field: message", with the form's labels for the study's fields and for the scenario's. */
export function inFormWords(message: string, scenario: Scenario | undefined): string {
  const labelled = message
    .replace(/^([\w.]+)(?:\[\d+\])?(?=: )/gm, (whole, field: string) => LABELS.get(field) ?? whole)
    .replace(/^scenario\./gm, "");
  return scenario ? inWords(labelled, scenario) : labelled;
}
