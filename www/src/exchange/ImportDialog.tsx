import "./dialogs.css";
import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { sentence } from "../state/sentence";
import {
  solve,
  type Area,
  type Import,
  type ImportOptions,
  type Layer,
  type LayerChoice,
  type SourceFile,
  type Summary,
} from "../solver";
import { store } from "../state";
import { Button, Dialog, IconButton, Notice, NumberField, Select, Spinner, type Option } from "../ui";
import { AreaPicker } from "./AreaPicker";
import { HeightPicker } from "./HeightPicker";
import { LayerList } from "./LayerList";
import { chooseFiles, incoming } from "./session";
import { SiteMap } from "./SiteMap";
import { useAnswer } from "../solver/useAnswer";

type Target = "new" | "replace" | "add";

const TARGETS: Option<Target>[] = [
  { value: "new", label: "A new scenario" },
  { value: "replace", label: "This scenario, replacing like with like" },
  { value: "add", label: "This scenario, adding to it" },
];

interface Attempt {
  target: Target;
  result: Import;
}

/** Until the user chooses, files join a scenario that is already on the map if they fit it, and else make a new one. */
async function attempt(
  files: readonly SourceFile[],
  chosen: Target | undefined,
  options: ImportOptions,
  signal: AbortSignal,
): Promise<Attempt> {
  const scenario = store.scenario.peek();
  const into = async (target: Target): Promise<Attempt> => {
    const base = target === "new" ? {} : { into: scenario, add: target === "add" };
    return { target, result: await solve("importFiles", [[...files], { ...options, ...base }], { signal }) };
  };
  return chosen || !scenario.origin ? into(chosen ?? "new") : into("replace").catch(() => into("new"));
}

function SummaryLists({ summary }: { summary: Summary }): JSX.Element {
  const parts = Object.entries({ Read: summary.read, Assumed: summary.assumed, Skipped: summary.skipped });
  return (
    <div class="import-summary" data-testid="import-summary">
      {parts.map(([heading, lines]) => (
        <section>
          <h3>{heading}</h3>
          <ul>{lines.length === 0 ? <li class="muted">nothing</li> : lines.map((line) => <li>{line}</li>)}</ul>
        </section>
      ))}
    </div>
  );
}

function FileList(): JSX.Element {
  const remove = (file: SourceFile): void => void (incoming.value = incoming.value.filter((other) => other !== file));
  return (
    <ul class="import-files" aria-label="Files">
      {incoming.value.map((file) => (
        <li key={file.name} class="import-file">
          <span>{file.name}</span>
          <IconButton small icon={X} label={`Remove ${file.name}`} onClick={() => remove(file)} />
        </li>
      ))}
      <li>
        <Button small variant="ghost" icon={Plus} onClick={() => void chooseFiles()}>
          Add files…
        </Button>
      </li>
    </ul>
  );
}

/** What the user has said about some files. */
interface Answers {
  files: readonly SourceFile[];
  area?: Area;
  heightField?: string;
  layers: LayerChoice[];
}

/** The answers that hold for `files`: all but the area as long as files are only added, and none once one is gone. */
function stillApplying(answers: Answers, files: readonly SourceFile[]): Answers {
  if (answers.files === files) return answers;
  const isKept = answers.files.every((file) => files.includes(file));
  return isKept ? { ...answers, files, area: undefined } : { files, layers: [] };
}

/** Shows what the files would make, and changes nothing until the user agrees. */
export function ImportDialog(): JSX.Element {
  const files = incoming.value;
  const [target, setTarget] = useState<Target>();
  const [height, setHeight] = useState<number>();
  const [pointed, setPointed] = useState<string>();
  const [given, setGiven] = useState<Answers>({ files, layers: [] });
  const answers = useMemo(() => stillApplying(given, files), [given, files]);
  const { area, heightField, layers: choices } = answers;
  const answer = (change: Partial<Answers>): void => setGiven({ ...answers, ...change });

  const ask = (area?: Area) => (signal: AbortSignal) =>
    attempt(files, target, { area, default_height: height, height_field: heightField, layers: choices }, signal);
  const whole = useAnswer(ask(), [files, target, height, heightField, choices]);
  const part = useAnswer(area ? ask(area) : null, [answers, target, height]);
  const { value, error, pending } = area ? part : whole;
  const wide = whole.value?.result.outcome === "too_wide" ? whole.value.result : undefined;
  const done = value?.result.outcome === "done" ? value.result : undefined;
  const stillWide = area && value?.result.outcome === "too_wide" ? value.result.message : undefined;
  const question = value?.result.outcome === "undecided" ? value.result : undefined;

  // A choice may lead to a refusal, and must then still be there to take back.
  const shown = useRef<{ files: typeof files; layers: Layer[]; heights: string[] }>();
  if (shown.current?.files !== files) shown.current = { files, layers: [], heights: [] };
  if (!pending) {
    shown.current.layers = (done ?? question)?.layers ?? shown.current.layers;
    shown.current.heights = done?.height_fields ?? shown.current.heights;
  }
  const { layers, heights } = shown.current;
  const choose = (choice: LayerChoice): void =>
    answer({ layers: [...choices.filter(({ layer }) => layer !== choice.layer), choice] });

  const close = (): void => void (incoming.value = []);
  function accept(): void {
    // The published methods take few of the shapes that a real site has.
    if (done) store.open({ scenario: done.scenario, method: "auto" }, "Import");
    close();
  }

  const actions = (
    <>
      {pending && <Spinner label="Reading the files" />}
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" disabled={!done || pending} onClick={accept}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog wide title="Import a site" onClose={close} actions={actions}>
      <FileList />
      <div class="exchange-fields">
        <Select
          label="Import into"
          class="exchange-field-wide"
          options={TARGETS}
          value={target ?? value?.target ?? "new"}
          onChange={setTarget}
        />
        <NumberField
          label="Unknown heights"
          unit="m"
          placeholder="10"
          min={0.01}
          value={height}
          onChange={setHeight}
          onClear={() => setHeight(undefined)}
        />
        {heights.length > 0 && (
          <HeightPicker names={heights} value={heightField} onChange={(heightField) => answer({ heightField })} />
        )}
      </div>
      {wide && (
        <>
          <Notice tone="warning">{sentence(wide.message)}.</Notice>
          <AreaPicker suggestions={wide.areas} value={area} onChange={(area) => answer({ area })} />
        </>
      )}
      {(error ?? stillWide) && (
        <Notice tone="error">
          <span class="exchange-error">{error ?? stillWide}</span>
        </Notice>
      )}
      {question && <Notice tone="warning">{sentence(question.message)}.</Notice>}
      {done && done.summary.warnings.length > 0 && (
        <Notice tone="warning">
          <ul class="import-warnings" data-testid="import-warnings">
            {done.summary.warnings.map((line) => (
              <li>{line}</li>
            ))}
          </ul>
        </Notice>
      )}
      {(done ?? layers.length > 0) && (
        <div class="import-result" aria-busy={pending}>
          <SiteMap scenario={done?.scenario} layers={layers} pointed={pointed} />
          <div>
            <LayerList {...{ layers, choices }} isAsking={Boolean(question)} onChoose={choose} onPoint={setPointed} />
            {done && <SummaryLists summary={done.summary} />}
          </div>
        </div>
      )}
    </Dialog>
  );
}
