// A ready study, run in the Wasm build as the page runs it.

import { code, estimate, fixed, paragraphs, table, withError } from "../lib/table.js";
import { perBuild } from "../lib/wasm.js";
import { differences } from "./claims.js";

/** Runs the study called `id`, with its `values`, `methods` or number of `seeds` replaced where they are given. */
export async function sweep(wasm, id, changes = {}) {
  const ready = wasm.readyStudies().find((ready) => ready.id === id).study;
  const { values = ready.sweep.values, methods = ready.methods, seeds = ready.seeds ?? 1 } = changes;
  const study = { ...ready, sweep: { ...ready.sweep, values }, methods, seeds };
  const all = await perBuild(study, () => wasm.studyRuns(study).map((_, index) => wasm.runStudy(study, index)));
  const command = [
    `skyharvest sweep ${id}`,
    ...["values", "methods"].filter((key) => changes[key]).map((key) => `--${key} ${changes[key]}`),
    ...(seeds > 1 ? [`--seeds 1-${seeds} --summary`] : []),
  ];

  /** For each value, the method's runs by seed. */
  const runs = (method) => values.map((value) => all.filter((run) => run.method === method && run.value === value));
  const samples = (method, key) => runs(method).map((point) => point.map((run) => run[key] ?? NaN));
  const cell = (point, key, places) => {
    if (point.some((run) => run.verdict === "no_plan")) return "no plan";
    const figure = estimate(point.map((run) => run[key]));
    const broken = point.some((run) => run.verdict === "invalid") ? ", invalid" : "";
    return (seeds > 1 ? withError(figure) : fixed(figure.mean, places)) + broken;
  };
  return {
    values,
    methods,
    runs,
    /** For each value, the mean of a figure over the seeds, or NaN where there is no plan. */
    means: (method, key = "rate") => samples(method, key).map((sample) => estimate(sample).mean),
    /** For each value, by how much one method's rate exceeds another's, paired by seed. */
    lead(one, other) {
      const behind = samples(other, "rate");
      return samples(one, "rate").map((sample, index) => estimate(differences(sample, behind[index])));
    },
    /** The command, and a table of one figure with any `more` rows below. */
    table(heading, { key = "rate", places = 3, more = [] } = {}) {
      const rows = methods.map((method) => [code(method), ...runs(method).map((point) => cell(point, key, places))]);
      return paragraphs(code(command.join(" ")), table([heading, ...values], [...rows, ...more]));
    },
  };
}
