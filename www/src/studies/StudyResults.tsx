import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { LineChart } from "../charts/LineChart";
import { saveCsv } from "../charts/SaveMenu";
import { axisTitle, extent, tickText, type Axis } from "../charts/scales";
import { query, useQuery, type Measure, type MethodInfo, type StudyPoint } from "../solver";
import { Button, errorMessage, formatNumber, Segmented, toast } from "../ui";
import { caveat, MEASURES, methodTitle, seriesOf } from "./measures";
import type { Session } from "./session";

const OPTIONS = Object.entries(MEASURES).map(([value, { name }]) => ({ value: value as Measure, label: name }));

export interface StudyResultsProps {
  title: string | undefined;
  session: Session;
  methods: readonly MethodInfo[];
  measure: Measure;
  onMeasure: (measure: Measure) => void;
}

/** The chart and the table of a study, redrawn as its results arrive. */
export function StudyResults(props: StudyResultsProps): JSX.Element {
  const { session, methods, measure, onMeasure } = props;
  const { study } = session;
  const points = session.points.value;
  const { field, values } = study.sweep;
  const known = useQuery("studyAxes", [study]).value?.find((axis) => axis.field === field);
  const [low, high] = extent(values);
  const log = low > 0 && high / low >= 15 && values.filter((value) => value < high / 3).length > values.length / 2;
  const x = { label: known?.label ?? field, unit: known?.unit, log, integer: field.startsWith("draw.") };
  // Every value is on the axis from the start, so that it keeps still as results arrive.
  const frame = { label: "", color: "none", quiet: true, points: values.map((value) => ({ x: value, y: null })) };
  const series = seriesOf(study, points, measure, methods);
  const title = props.title || `${MEASURES[measure].label} against ${x.label}`;
  const isAveraged = (study.seeds ?? 1) > 1;
  const table = () => [
    ["Series", axisTitle(x), axisTitle(MEASURES[measure]), "Standard error", "Note"],
    ...series.flatMap(({ label, points }) => points.map(({ x, y, error, note }) => [label, x, y, error, note])),
  ];

  function save(summary: boolean): void {
    query("studyCsv", study, session.runs, summary).then(
      (text) => saveCsv(`${title} ${summary ? "means" : "runs"}`, text),
      (error) => toast(errorMessage(error), { tone: "error" }),
    );
  }

  return (
    <>
      <Segmented label="What to chart" options={OPTIONS} value={measure} onChange={onMeasure} />
      <LineChart
        title={title}
        x={x}
        y={MEASURES[measure]}
        series={[...series, frame]}
        keys={{ gap: "No plan", hollow: isAveraged ? "Not valid for every seed" : "Breaks a constraint" }}
        height={360}
        table={table}
      />
      {isAveraged && <p class="study-caption">Means over the seeds that gave a plan. Bars are one standard error.</p>}
      <details class="study-numbers">
        <summary>The numbers</summary>
        <Numbers {...props} x={x} />
        <div class="study-row">
          <Button small icon={Download} onClick={() => save(true)} children="Means as CSV" />
          <Button small icon={Download} onClick={() => save(false)} children="Every run as CSV" />
        </div>
      </details>
    </>
  );
}

function Numbers({ session, methods, measure, x }: StudyResultsProps & { x: Axis }): JSX.Element {
  const { study } = session;
  const cell = (point: StudyPoint | undefined): JSX.Element => {
    const mean = point && MEASURES[measure].of(point);
    const estimate = measure === "estimate" && point?.estimated_rate;
    return (
      <td>
        {mean && formatNumber(mean.mean, 4) + (mean.error ? ` ± ${formatNumber(mean.error, 2)}` : "")}
        {estimate && <small>estimate {formatNumber(estimate.mean, 4)}</small>}
        {point && caveat(point) && <small>{caveat(point)}</small>}
      </td>
    );
  };
  return (
    <div class="chart-table" role="region" aria-label={axisTitle(MEASURES[measure])} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" class="chart-words" children={axisTitle(x)} />
            {study.methods.map((method) => (
              <th scope="col">{methodTitle(method, methods)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {study.sweep.values.map((value) => {
            const row = session.points.value.filter((point) => point.value === value);
            return (
              <tr>
                <th scope="row" class="chart-words" children={tickText(value)} />
                {study.methods.map((method) => cell(row.find((point) => point.method === method)))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
