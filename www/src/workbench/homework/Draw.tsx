import { signal } from "@preact/signals";
import { FileDown, FileUp, Send } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { assignmentId, keepProgress } from "../../homework/progress";
import { shortfallOf, Verdict } from "../../homework/Verdict";
import { embed } from "../../navigation/embed";
import { query, solve, useQuery, type ForeignPlan, type Plan, type Scenario, type SourceFile } from "../../solver";
import { store } from "../../state";
import { path, penDown } from "../../state/drawing";
import { resultOf, unitOf } from "../../state/goal";
import { sentence } from "../../state/sentence";
import { Button, download, fileName, formatQuantity, Notice } from "../../ui";
import { HandInDialog } from "./HandInDialog";
import { chooseFor, Heading, Strayed, useDrops, useOwnFlight } from "./parts";
import { PathTable, PathTools } from "./PathTable";
import { hasStrayed, receiveHomework } from "./session";

/** A plan from the student's own code. It stands in for the drawing while its scenario is on show. */
const brought = signal<ForeignPlan & { file: string; scenario: Scenario }>();

async function bring(files: SourceFile[]): Promise<void> {
  const [[first, second], scenario] = [files, store.scenario.peek()];
  if (!first) return;
  const kind = await query("fileKind", first.bytes);
  if (kind === "assignment" || kind === "hand-in" || files.length > 2) return receiveHomework(files);
  const read = await solve("readPlan", [scenario, first.bytes, second?.bytes]);
  brought.value = { ...read, file: first.name, scenario };
}

function savePlan(plan: Plan): void {
  download(fileName(store.scenario.peek().name, "plan.json"), `${JSON.stringify(plan)}\n`, "application/json");
}

/** With no assignment, the solver's figure is the one to measure up to. */
function besideSolver(): string {
  const [result, scenario] = [store.result.value, store.scenario.value];
  const [report, { goal }] = [result?.scenario === scenario && result.plan.report, scenario.mission];
  if (!report || report.violations.length > 0) return "";
  return `The solver’s plan scores ${formatQuantity(resultOf(report, goal), unitOf(goal))}.`;
}

function Drawing({ hovers }: { hovers: readonly number[] }): JSX.Element {
  useLayoutEffect(() => {
    store.sketching.value = true;
    return () => void (store.sketching.value = penDown.value = false);
  }, []);
  return (
    <>
      <PathTools />
      <p class="homework-note">
        {penDown.value
          ? "Drag across the scene, from start to end."
          : "Click or tap the scene to add a waypoint. Drag it to move it, and drag its arrows to climb. The hovers and the schedule are chosen for you."}
      </p>
      {path.value.length > 0 && <PathTable hovers={hovers} />}
      <p id="waypoint-keys" class="homework-note homework-keys" hidden={path.value.length === 0}>
        On a waypoint, arrow keys move it, Page Up and Page Down change its altitude, Enter adds the next, and Delete
        removes it.
      </p>
    </>
  );
}

function Attempt(): JSX.Element {
  const [scenario, assignment, drawn] = [store.scenario.value, store.assignment.value, store.doc.value.path];
  const [handing, setHanding] = useState(false);
  const file = brought.value?.scenario === scenario ? brought.value : undefined;
  const { value, error, pending } = useQuery("teach", file ? null : ["sketch", scenario, { points: path.value }]);
  const sketch = (error ? undefined : value) as { plan: Plan; hovers: number[] } | undefined;
  const plan = (file ?? sketch)?.plan;
  useOwnFlight(plan, file ? "from your file" : "as you drew it");

  const [id, dragging] = [assignment && assignmentId(assignment), store.dragging.value];
  useEffect(() => {
    if (id && drawn && !dragging) keepProgress(id, { attempt: drawn });
  }, [id, drawn, dragging]);

  const report = plan?.report;
  const shortfall = report && shortfallOf(report, scenario.mission.goal, assignment?.target);
  const warning = report?.violations.length ? "The checker rejects this flight, so it will not pass." : shortfall;
  return (
    <>
      {error && !file ? (
        <Notice tone="error">{sentence(error.message)}</Notice>
      ) : (
        <div class="homework-verdict" aria-busy={pending}>
          <Verdict
            id={id}
            report={report}
            shortfall={shortfall}
            praise={id ? "Hand it in when you are ready." : besideSolver()}
          />
        </div>
      )}
      {file ? (
        <Notice actions={<Button small onClick={() => (brought.value = undefined)} children="Back to drawing" />}>
          This is the flight in {file.file}. {file.notes.map((note) => `${sentence(note)}. `)}
        </Notice>
      ) : (
        <Drawing hovers={sketch?.hovers ?? []} />
      )}
      <div class="homework-actions homework-foot">
        {assignment ? (
          <Button variant="primary" icon={Send} disabled={!plan || pending} onClick={() => setHanding(true)}>
            Hand in…
          </Button>
        ) : (
          <Button icon={FileDown} disabled={!plan || pending} onClick={() => plan && savePlan(plan)}>
            Save plan
          </Button>
        )}
        <Button icon={FileUp} onClick={() => chooseFor(bring)}>
          Use a path from a file…
        </Button>
      </div>
      {handing && plan && <HandInDialog plan={plan} warning={warning} onClose={() => setHanding(false)} />}
    </>
  );
}

/** A path of the user's own, drawn or from a file, and under an assignment its brief and its hand-in. */
export function Draw(): JSX.Element {
  const assignment = store.assignment.value;
  useDrops(bring);
  useLayoutEffect(() => store.select(null), []);
  // On a phone the brief lies below the fold.
  useEffect(() => {
    if (!embed.peek()) document.querySelector(".homework-heading")?.scrollIntoView({ block: "nearest" });
  }, [assignment]);
  return (
    <div class="homework">
      {assignment && <Heading assignment={assignment} brief />}
      {assignment && hasStrayed.value ? <Strayed assignment={assignment} /> : <Attempt key={store.opened.value} />}
    </div>
  );
}
