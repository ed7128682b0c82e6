import "./dialogs.css";
import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { sentence } from "../state/sentence";
import { solve, type Exported, type Format } from "../solver";
import { store } from "../state";
import { Button, Dialog, download, fileName, formatQuantity, Notice, NumberField, Spinner } from "../ui";
import { exporting } from "./session";
import { useAnswer } from "../solver/useAnswer";

const FORMATS: Record<Format, { title: string; about: string; extension: string; type: string }> = {
  qgc: {
    title: "QGroundControl plan",
    about: "The mission and its fences",
    extension: "plan",
    type: "application/json",
  },
  waypoints: {
    title: "Waypoints",
    about: "QGC WPL 110, for Mission Planner",
    extension: "waypoints",
    type: "text/plain",
  },
  csv: { title: "CSV", about: "The flight and who talks when", extension: "csv", type: "text/csv" },
  geojson: { title: "GeoJSON", about: "Flight and site, for GIS", extension: "geojson", type: "application/geo+json" },
  kml: { title: "KML", about: "Flight and site, for Google Earth", extension: "kml", type: "application/xml" },
};

function Totals({ file, planned }: { file: Exported; planned: number }): JSX.Element {
  const { report, items } = file;
  const rate = (value: number): string => formatQuantity(value, "bit/s/Hz", 4);
  const totals: [name: string, value: string, detail?: string][] = [
    ["Distance", formatQuantity(report.distance, "m"), `up to ${formatQuantity(file.top_altitude, "m")} high`],
    ["Duration", formatQuantity(report.duration, "s"), `${formatQuantity(file.hover_time, "s")} hovering`],
    items == null
      ? ["Waypoints", String(file.waypoints)]
      : ["Mission items", String(items), `${file.waypoints} waypoints, from ${planned}`],
    items == null
      ? ["Least rate", rate(report.min_rate)]
      : ["Least rate, thinned", rate(report.min_rate), `${rate(file.planned_rate)} as planned`],
  ];
  return (
    <dl class="export-totals">
      {totals.map(([name, value, detail]) => (
        <div data-testid={name}>
          <dt>{name}</dt>
          <dd>
            <strong>{value}</strong>
            <small>{detail}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Writes the finished plan for other programs, and shows what the file will fly before it is saved. */
export function ExportDialog(): JSX.Element {
  const result = store.result.value;
  const [format, setFormat] = useState<Format>("qgc");
  const [latitude, setLatitude] = useState(result?.scenario.origin?.latitude);
  const [longitude, setLongitude] = useState(result?.scenario.origin?.longitude);
  const [ground, setGround] = useState(result?.scenario.origin?.elevation ?? 0);
  const [mostItems, setMostItems] = useState(500);

  const origin = latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
  const lacksOrigin = !origin && format !== "csv";
  const options = { format, origin, ground_elevation: ground, max_items: mostItems };
  const { value, error, pending } = useAnswer(
    result && !lacksOrigin
      ? (signal) => solve("exportPlan", [result.scenario, result.plan, options], { signal })
      : null,
    [result, format, latitude, longitude, ground, mostItems],
  );

  const close = (): void => void (exporting.value = false);
  function save(): void {
    const { extension, type } = FORMATS[format];
    if (value) download(fileName(result?.scenario.name, extension), value.text, type);
  }

  const actions = (
    <>
      {pending && <Spinner label="Writing the file" />}
      <Button onClick={close}>Close</Button>
      <Button variant="primary" icon={Download} disabled={!value || pending} onClick={save}>
        Download
      </Button>
    </>
  );
  const isMission = format === "qgc" || format === "waypoints";
  return (
    <Dialog wide title="Export the flight" onClose={close} actions={actions}>
      <div class="exchange-choices" role="radiogroup" aria-label="Format">
        {(Object.keys(FORMATS) as Format[]).map((id) => (
          <label>
            <input type="radio" name="format" checked={id === format} onChange={() => setFormat(id)} />
            <span>
              {FORMATS[id].title}
              <small>{FORMATS[id].about}</small>
            </span>
          </label>
        ))}
      </div>
      <div class="exchange-fields">
        <NumberField label="Origin latitude" unit="°N" min={-90} max={90} value={latitude} onChange={setLatitude} />
        <NumberField
          label="Origin longitude"
          unit="°E"
          min={-180}
          max={180}
          value={longitude}
          onChange={setLongitude}
        />
        {(isMission || format === "geojson") && (
          <NumberField label="Ground above sea" unit="m" min={-500} max={9000} value={ground} onChange={setGround} />
        )}
        {isMission && (
          <NumberField label="Most items" integer min={10} max={10_000} value={mostItems} onChange={setMostItems} />
        )}
      </div>
      {lacksOrigin && <Notice>This scenario is not on the map yet. Enter where on Earth x = y = 0 lies.</Notice>}
      {error && <Notice tone="error">{error}</Notice>}
      {value && result && (
        <>
          <Notice tone="warning">{value.warning}</Notice>
          <Totals file={value} planned={result.plan.waypoints.length} />
          {value.report.violations[0] && (
            <Notice tone="error">Do not fly this. {sentence(value.report.violations[0].message)}.</Notice>
          )}
          {value.notes.map((note) =>
            note.startsWith("Warning: ") ? <Notice tone="warning">{note}</Notice> : <p class="muted">{note}</p>,
          )}
        </>
      )}
    </Dialog>
  );
}
