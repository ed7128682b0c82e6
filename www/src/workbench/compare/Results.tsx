import "../../charts/charts.css";
import { CircleAlert, CircleCheck, X } from "lucide-preact";
import type { JSX } from "preact";
import type { Table } from "../../charts/csv";
import { earlyStop, resultOf, unitOf, type Goal } from "../../state/goal";
import { sentence } from "../../state/sentence";
import { formatNumber, formatPercent, formatQuantity, IconButton, Spinner } from "../../ui";
import { fitsInView, remove, update, type Entry } from "./entries";
import { ranked, type Ranked } from "./ranking";

export const inOrder = (rows: readonly Entry[], goal: Goal): Ranked<Entry>[] =>
  ranked(rows, ({ plan }) => plan?.report, goal);

/** The comparison as numbers to save. */
export function resultsTable(rows: readonly Entry[], goal: Goal): Table {
  const head = ["Rank", "Plan", `Estimate (${unitOf(goal)})`, `Flown (${unitOf(goal)})`, "Valid", "Time (s)", "Note"];
  const lines = inOrder(rows, goal).map(({ rank, row: { label, plan, seconds, note } }) => {
    const report = plan?.report;
    const notes = [note, earlyStop(plan), ...(report?.violations.map(({ message }) => message) ?? [])]
      .filter(Boolean)
      .join("; ");
    const checked = [report && resultOf(report, goal), report && report.violations.length === 0];
    return [rank, label, plan?.estimate, ...checked, seconds, notes];
  });
  return [head, ...lines];
}

/** The plans from best to worst. A row's tick box shows its path in the scene. */
export function Results({ rows, goal }: { rows: readonly Entry[]; goal: Goal }): JSX.Element {
  const unit = <small>{unitOf(goal)}</small>;
  return (
    <div class="chart-table compare-results" role="region" aria-label="Ranking" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" class="compare-rank">
              <span class="visually-hidden">Rank</span>
            </th>
            <th scope="col" class="chart-words">
              Plan
            </th>
            <th scope="col">Flown {unit}</th>
            <th scope="col">Estimate {unit}</th>
            <th scope="col">Behind</th>
            <th scope="col">Time</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {inOrder(rows, goal).map((place) => (
            <Row key={place.row.id} {...place} goal={goal} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Row({ row, rank, behind, goal }: Ranked<Entry> & { goal: Goal }): JSX.Element {
  const { id, label, color, plan, seconds, hidden } = row;
  const report = plan?.report;
  return (
    <tr data-entry={id} data-state={row.state}>
      <td class="compare-rank">{rank}</td>
      <th scope="row" class="chart-words">
        <label class="ui-checkbox" title="Show its path in the scene">
          <input
            type="checkbox"
            style={{ accentColor: color }}
            checked={Boolean(plan) && !hidden}
            disabled={!plan}
            onChange={() => update(id, { hidden: !hidden })}
          />
          <span>{label}</span>
        </label>
        <div class="compare-check">
          <Check {...row} />
        </div>
      </th>
      <td data-column="Flown">{report && <b>{formatNumber(resultOf(report, goal), 4)}</b>}</td>
      <td data-column="Estimate">{plan && formatNumber(plan.estimate, 4)}</td>
      <td data-column="Behind">{behind === undefined ? "" : behind === 0 ? "best" : formatPercent(behind, 2)}</td>
      <td data-column="Time">{seconds !== undefined && formatQuantity(seconds, "s", 2)}</td>
      <td class="compare-remove">
        <IconButton small icon={X} label={`Remove ${label}`} onClick={() => remove(id)} />
      </td>
    </tr>
  );
}

function Check({ state, plan, note, label, bytes }: Entry): JSX.Element {
  if (state === "running") return <Spinner label={`Working on ${label}`} />;
  if (state === "waiting") return <span class="muted">Waiting</span>;
  const stopped = earlyStop(plan);
  const violations = plan?.report?.violations;
  if (!violations) return <small>{note && sentence(note)}</small>;
  return (
    <>
      {violations.length === 0 ? (
        <span class="compare-valid">
          <CircleCheck aria-hidden="true" /> Valid
        </span>
      ) : (
        <details>
          <summary class="compare-invalid">
            <CircleAlert aria-hidden="true" /> {violations.length} {violations.length > 1 ? "violations" : "violation"}
          </summary>
          {violations.map(({ message }) => (
            <small>{sentence(message)}</small>
          ))}
        </details>
      )}
      {stopped && <small class="compare-stopped">{sentence(stopped)}</small>}
      {note && <small>{sentence(note)}</small>}
      {bytes && plan && !fitsInView(plan) && <small>Too long for a link, which leaves it out.</small>}
    </>
  );
}
