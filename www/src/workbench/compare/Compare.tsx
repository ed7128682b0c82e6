import "./Compare.css";
import { signal, useSignalEffect } from "@preact/signals";
import { Download, FileUp, Play, Square } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { toCsv } from "../../charts/csv";
import { saveCsv } from "../../charts/SaveMenu";
import { clamp } from "../../charts/scales";
import { store } from "../../state";
import type { Goal } from "../../state/goal";
import { useStepper, type Stepper } from "../../state/stepper";
import { Button, errorMessage, IconButton, Notice, pickFiles, toast } from "../../ui";
import { addPlanFiles, busy, cancel, compare, compared, entries, showOnly, stale, type Entry } from "./entries";
import { MethodPicker, useCandidates, type Candidate } from "../../methods/MethodPicker";
import { inOrder, Results, resultsTable } from "./Results";

/** The user's own choice of methods, and the scenario, by `store.opened`, that it was made for. */
const choice = signal<{ opened: number; ids: string[] } | null>(null);

/** Every proposed method that covers the scenario, and the baselines of the one in use or else of the first. */
function usualChoice(candidates: readonly Candidate[], method: string): string[] {
  const usable = candidates.filter(({ refusal }) => !refusal);
  const published = usable.filter(({ family }) => family !== "auto");
  const family = (published.find(({ id }) => id === method) ?? published[0])?.family;
  return usable.filter((candidate) => !candidate.baseline || candidate.family === family).map(({ id }) => id);
}

/** A presenter goes from all the paths to each one alone, from the best to the worst. */
function spotlight(rows: readonly Entry[], goal: Goal | undefined): Stepper | null {
  const plans = goal ? inOrder(rows, goal).flatMap(({ row }) => (row.plan ? [row] : [])) : [];
  if (plans.length === 0) return null;
  const drawn = plans.filter(({ hidden }) => !hidden);
  const alone = drawn.length === 1 ? drawn[0] : undefined;
  const place = alone ? plans.indexOf(alone) : -1;
  return {
    caption: alone ? `${place + 1} of ${plans.length}: ${alone.label}` : `${drawn.length} plans`,
    move: (steps) => showOnly(plans[clamp(place + steps, -1, plans.length - 1)]),
  };
}

function addFiles(files: Iterable<File>): void {
  addPlanFiles([...files]).catch((error) => toast(errorMessage(error), { tone: "error" }));
}

/** Runs several methods on the scenario, takes in plans made elsewhere, and ranks them all as flown. */
export function Compare(): JSX.Element {
  const candidates = useCandidates(store.settled.value);
  const [dropping, setDropping] = useState(false);
  const opened = store.opened.value;
  const [rows, goal] = [entries.value, compared.value?.mission.goal];
  const ran = rows.filter(({ bytes }) => !bytes).map(({ id }) => id);
  const usual = ran.length > 1 ? ran : usualChoice(candidates, store.method.value);
  const picked = choice.value?.opened === opened ? choice.value.ids : usual;
  useStepper(spotlight(rows, goal));
  const run = (): void => void compare(candidates.filter(({ id }) => picked.includes(id)));

  // The table is the paths' legend, so they leave the scene with it.
  useSignalEffect(() => {
    const drawn = stale.value ? [] : entries.value.filter(({ hidden }) => !hidden);
    store.overlays.value = drawn.flatMap(({ id, label, color, plan }) => (plan ? [{ id, label, color, plan }] : []));
    return () => void (store.overlays.value = []);
  });

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDropping(event.type === "dragover");
    if (event.type === "drop") addFiles(event.dataTransfer.files);
  }

  return (
    <div class="compare" data-dropping={dropping} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
      <div class="compare-setup">
        <div class="compare-actions">
          <Button
            variant={busy.value ? "default" : "primary"}
            icon={busy.value ? Square : Play}
            disabled={!busy.value && picked.length === 0 && !rows.some(({ bytes }) => bytes)}
            onClick={busy.value ? cancel : run}
          >
            {busy.value ? "Stop" : `Run ${picked.length} ${picked.length === 1 ? "method" : "methods"}`}
          </Button>
          <Button icon={FileUp} onClick={() => void pickFiles("", true).then(addFiles)}>
            Add a plan
          </Button>
          <IconButton
            icon={Download}
            label="Save the ranking as CSV"
            disabled={rows.length === 0}
            onClick={() => goal && saveCsv("Comparison", toCsv(resultsTable(rows, goal)))}
          />
        </div>
        <details class="compare-methods" open={rows.length === 0}>
          <summary>Methods to run</summary>
          <MethodPicker candidates={candidates} picked={picked} onChange={(ids) => (choice.value = { opened, ids })} />
        </details>
      </div>
      <div class="compare-outcome" data-stale={stale.value}>
        {stale.value && (
          <Notice tone="warning" actions={<Button small onClick={run} children="Run again" />}>
            The scenario has changed since these were scored.
          </Notice>
        )}
        {goal && rows.length > 0 ? (
          <Results rows={rows} goal={goal} />
        ) : (
          <p class="compare-empty">
            Run the methods to rank them as flown, with their paths in the scene. To rank a plan of your own, drop it
            here: our JSON, a table or flight log, or MATLAB or NumPy matrices, with its schedule in the same file or a
            second.
          </p>
        )}
      </div>
    </div>
  );
}
