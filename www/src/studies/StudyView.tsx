import { ArrowLeft, FileDown, Link, Play, Square } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { absoluteUrl, routeHref } from "../navigation/route";
import { useCandidates } from "../methods/MethodPicker";
import { LinkField } from "../links/LinkField";
import { useQuery, type Study } from "../solver";
import { Button, Dialog, download, fileName, Notice } from "../ui";
import { inFormWords } from "./problems";
import { Session } from "./session";
import { StudyForm } from "./StudyForm";
import { StudyResults } from "./StudyResults";
import { Verdicts } from "./verdicts/Verdicts";

export interface StudyViewProps {
  study: Study;
  /** The address that opens it, if it fits in one. */
  href: string | undefined;
  onChange: (study: Study) => void;
}

/** What decides a study's results. */
const substance = (study: Study): string => JSON.stringify({ ...study, name: "", about: "", measure: "" }, sorted);

function sorted(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.sort(([a], [b]) => a.localeCompare(b)));
}

/** One study: it runs as soon as it opens, and again on demand after an edit. */
export function StudyView({ study, href, onChange }: StudyViewProps): JSX.Element {
  const [session, setSession] = useState(() => new Session(study));
  const [sharing, setSharing] = useState(false);
  const presets = useQuery("presets", []).value ?? [];
  const base = study.scenario ?? presets.find(({ id }) => id === study.preset)?.scenario;
  const candidates = useCandidates(base);
  const checked = useQuery("studyRuns", [study]);
  const edited = substance(study) !== substance(session.study);
  const measure = study.measure ?? (base?.mission.goal === "min_time" ? "duration" : "rate");
  const failure = checked.error?.message ?? (edited ? null : session.failure.value);

  useEffect(() => {
    void session.start();
    return () => session.stop();
  }, [session]);

  const saveFile = (): void =>
    download(fileName(study.name || "study", "json"), `${JSON.stringify(study, null, 2)}\n`, "application/json");

  return (
    <div class="studies study">
      <header class="study-head">
        <a href={routeHref("studies")}>
          <ArrowLeft aria-hidden="true" /> All studies
        </a>
        <h1>{study.name || "Your study"}</h1>
        {study.about && <p>{study.about}</p>}
      </header>
      <section class="study-card study-main" aria-label="Results">
        <div class="study-row">
          <RunControls
            session={session}
            edited={edited}
            count={checked.error ? undefined : checked.value?.length}
            onRestart={() => setSession(new Session(study))}
          />
          <Button icon={Link} onClick={() => setSharing(true)} children="Share" />
        </div>
        {failure && <Notice tone="error">{inFormWords(failure, base)}</Notice>}
        {edited && !failure && (
          <Notice>The set-up has changed. The chart shows the last run until you run it again.</Notice>
        )}
        <Verdicts session={session} methods={candidates} />
        <StudyResults
          session={session}
          title={study.name}
          methods={candidates}
          measure={measure}
          onMeasure={(next) => onChange({ ...study, measure: next })}
        />
      </section>
      <div class="study-card">
        <StudyForm {...{ study, onChange, base, presets, candidates }} />
      </div>
      {sharing && (
        <Dialog title="Share this study" onClose={() => setSharing(false)}>
          <div class="study-share">
            {href ? <LinkField url={absoluteUrl(href)} /> : <Notice>This study is too large for a link.</Notice>}
            <p>
              The link holds the set-up and the seeds, so it gives the same results. For a long study, save it and run{" "}
              <code>skyharvest sweep {fileName(study.name || "study", "json")}</code> on all your cores.
            </p>
            <Button icon={FileDown} onClick={saveFile} children="Save as file" />
          </div>
        </Dialog>
      )}
    </div>
  );
}

interface RunControlsProps {
  session: Session;
  edited: boolean;
  /** The runs in the study as it is now set up, unless it is wrong. */
  count: number | undefined;
  onRestart: () => void;
}

function RunControls({ session, edited, count, onRestart }: RunControlsProps): JSX.Element {
  const [running, done, total] = [session.running.value, session.done.value, session.total.value];
  const resumable = !edited && done < total;
  const state = running ? "running" : done === total && total > 0 ? "done" : "stopped";
  return (
    <>
      {running && !edited ? (
        <Button icon={Square} onClick={() => session.stop()} children="Cancel" />
      ) : (
        <Button
          variant={edited || resumable ? "primary" : "default"}
          icon={Play}
          disabled={count === undefined}
          onClick={resumable ? () => void session.start() : onRestart}
          children={resumable ? "Continue" : edited ? "Run" : "Run again"}
        />
      )}
      <div class="study-progress" data-study={state}>
        <span>{total > 0 ? `${done} of ${total} runs` : ""}</span>
        {state !== "done" && total > 0 && <progress aria-label="Runs made" max={total} value={done} />}
      </div>
    </>
  );
}
