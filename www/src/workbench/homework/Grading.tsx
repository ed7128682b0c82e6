import { FileDown, FileUp, Link, X } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { handInLinks } from "../../homework/links";
import { query, type Assignment, type Grade } from "../../solver";
import { store } from "../../state";
import { unitOf } from "../../state/goal";
import { sentence } from "../../state/sentence";
import { Button, download, fileName, formatNumber, IconButton, Notice } from "../../ui";
import { chooseFor, Heading, Strayed, TextArea, useOwnFlight } from "./parts";
import { addHandIns, clearHandIns, pile, removeHandIn } from "./pile";
import { ranked, type Ranked } from "./ranking";
import { complain, hasStrayed, receiveHomework, textFile } from "./session";

/** How many of a hand-in's problems its row lists. */
const LISTED = 3;

function outcomeOf({ passed, valid, score }: Grade): string {
  if (valid) return passed ? "Passed" : "Short";
  return score === undefined ? "Unreadable" : "Rejected";
}

async function saveCsv(title: string | undefined): Promise<void> {
  const grades = pile.peek().flatMap(({ grade }) => (grade ? [{ ...grade, plan: undefined }] : []));
  // Without the byte-order mark, Excel garbles names that are not ASCII.
  download(fileName(title, "grades.csv"), `\ufeff${await query("gradesCsv", grades)}`, "text/csv");
}

function Row({ row, shown, onShow }: { row: Ranked; shown: boolean; onShow: () => void }): JSX.Element {
  const { key, grade, rank, copies } = row;
  const who = grade.name || grade.file;
  const remarks = [...grade.problems.slice(0, shown ? LISTED : 1), ...(shown ? grade.notes : [])];
  return (
    <tr data-picked={shown}>
      <td class="homework-number">{rank}</td>
      <th scope="row">
        <button type="button" class="homework-who" aria-pressed={shown} disabled={!grade.plan} onClick={onShow}>
          <bdi>{who}</bdi>
        </button>
        {copies && (
          <span class="homework-copy" title={`${copies.count} hand-ins have these very waypoints`}>
            Same flight #{copies.group}
          </span>
        )}
        {grade.name && <small>{grade.file}</small>}
        {remarks.map((remark) => (
          <small>{sentence(remark)}</small>
        ))}
      </th>
      <td class="homework-number">{formatNumber(grade.score, 4)}</td>
      <td data-outcome={outcomeOf(grade)}>{outcomeOf(grade)}</td>
      <td>
        <IconButton small icon={X} label={`Remove ${who}`} onClick={() => removeHandIn(key)} />
      </td>
    </tr>
  );
}

function Table({ assignment }: { assignment: Assignment }): JSX.Element {
  const [chosen, setChosen] = useState<number>();
  const { goal } = assignment.scenario.mission;
  const [rows, total] = [ranked(pile.value, goal), pile.value.length];
  const isDone = rows.length === total;
  const shown = rows.find(({ key }) => key === chosen) ?? (isDone && rows[0]?.grade.plan ? rows[0] : undefined);
  useOwnFlight(shown?.grade.plan, `by ${shown?.grade.name || shown?.grade.file}`);
  const count = (test: (row: Ranked) => unknown): number => rows.filter(test).length;
  return (
    <>
      <div class="homework-actions">
        <p class="homework-summary" role="status" aria-busy={!isDone}>
          {isDone
            ? `${count(({ grade }) => grade.passed)} of ${total} passed; ${count(({ copies }) => copies)} identical`
            : `Graded ${rows.length} of ${total}…`}
        </p>
        <Button small icon={FileDown} disabled={!isDone} onClick={() => void saveCsv(assignment.title).catch(complain)}>
          Save CSV
        </Button>
        <Button small onClick={clearHandIns}>
          Clear
        </Button>
      </div>
      <table class="homework-table homework-grades" aria-label="Grades">
        <thead>
          <tr>
            <th scope="col">Rank</th>
            <th scope="col">Name</th>
            <th scope="col" class="homework-number">
              {unitOf(goal)}
            </th>
            <th scope="col">Verdict</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <Row key={row.key} row={row} shown={row === shown} onShow={() => setChosen(row.key)} />
          ))}
        </tbody>
      </table>
    </>
  );
}

function PastedLinks({ onDone }: { onDone: () => void }): JSX.Element {
  const [text, setText] = useState("");
  const links = handInLinks(text);
  const add = (): void => {
    addHandIns(links.map((link, index) => textFile(`link ${pile.peek().length + index + 1}`, link)));
    onDone();
  };
  return (
    <>
      <TextArea label="Hand-in links" hint="Any text round them is ignored." rows={3} value={text} onInput={setText} />
      <div class="homework-actions">
        <Button variant="primary" disabled={links.length === 0} onClick={add}>
          Grade {links.length} {links.length === 1 ? "link" : "links"}
        </Button>
      </div>
    </>
  );
}

/** The class's hand-ins, ranked by the checker's figures. */
export function Grading(): JSX.Element {
  const [assignment, total] = [store.assignment.value, pile.value.length];
  const [pasting, setPasting] = useState(false);
  if (assignment && hasStrayed.value) return <Strayed assignment={assignment} />;
  return (
    <>
      {assignment ? (
        <Heading assignment={assignment} />
      ) : (
        <Notice>
          Open the assignment first: drop its file here, or follow its link.
          {total > 0 && ` Hand-ins waiting for it: ${total}.`}
        </Notice>
      )}
      <div class="homework-actions">
        <Button icon={FileUp} onClick={() => chooseFor(receiveHomework)}>
          Add files…
        </Button>
        <Button icon={Link} pressed={pasting} onClick={() => setPasting(!pasting)}>
          Paste links
        </Button>
      </div>
      {pasting && <PastedLinks onDone={() => setPasting(false)} />}
      {assignment && total > 0 && <Table assignment={assignment} />}
      {assignment && total === 0 && (
        <p class="homework-note">
          Drop the whole class’s hand-ins anywhere on this page. Each is flown here by the checker, in your scenario,
          and none leaves this computer.
        </p>
      )}
    </>
  );
}
