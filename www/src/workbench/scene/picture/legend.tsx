// The band under a saved picture: what it shows, and what its colours mean.
import type { JSX } from "preact";
import { nodeName, store } from "../../../state";
import { legsOf } from "../../../state/flightpath";
import { resultName, resultOf, unitOf } from "../../../state/goal";
import type { Plan } from "../../../state/types";
import { formatNumber, formatQuantity } from "../../../ui";
import { shownExpanded, shownMap } from "../insights";
import { RAMP } from "../meshes/heatmap";
import { palette } from "../palette";

/** Colours repeat after this many nodes, whose labels in the picture then stand in for a key. */
const MOST_NODES = 10;
/** In the picture's own units. */
const TYPE = 14;
const LINE = 22;
const INSET = 20;
const SWATCH = 24;

interface Key {
  label: string;
  /** Drawn `SWATCH` wide, about y = 0. */
  swatch?: JSX.Element;
  bold?: boolean;
  /** Starts a line. */
  leads?: boolean;
}

const stroke = (color: string, width: number, dashes?: string): JSX.Element => (
  <path d={`M0 0h${SWATCH}`} stroke={color} stroke-width={width} stroke-dasharray={dashes} />
);

const patch = (fill: string, edge: string, opacity = 1): JSX.Element => (
  <rect y={-6} width={SWATCH} height={12} fill={fill} fill-opacity={opacity} stroke={edge} />
);

const ramp = (colors: readonly string[], height: number): JSX.Element => (
  <>
    {colors.map((fill, index) => (
      <rect
        x={(index * SWATCH) / colors.length}
        y={-height / 2}
        width={SWATCH / colors.length}
        height={height}
        fill={fill}
      />
    ))}
  </>
);

function figureOf({ report }: Plan): string {
  const { goal } = store.scenario.value.mission;
  if (!report) return "";
  return formatQuantity(resultOf(report, goal), unitOf(goal)) + (report.violations.length > 0 ? ", not valid" : "");
}

function headline(method: string): string {
  const [shown, step] = [store.shown.value, store.shownStep.value];
  if (!shown || store.outdated.value || store.superseded.value) return "No plan for this scenario";
  if (step) return `${method}, step ${store.steps.value.indexOf(step)}: ${step.block}`;
  const own = store.own.value;
  if (own) return `${resultName(own.scenario)}, ${own.whose}: ${figureOf(own.plan)}`;
  const where = store.flight.value ? "in this city" : "as flown";
  return shown.plan.report ? `${method}. ${resultName(shown.scenario)} ${where}: ${figureOf(shown.plan)}` : method;
}

/** A key for everything that the picture holds, and for nothing else. */
function keysOf(method: string): Key[] {
  const [scenario, plan, overlays, map] = [
    store.scenario.value,
    store.shown.value?.plan,
    store.overlays.value,
    shownMap.value,
  ];
  const { node, idle, roof, edge, danger, area, text } = palette.value;
  const serving: Key[] =
    scenario.nodes.length > MOST_NODES
      ? [{ label: "Path, in the colour of the node that talks", swatch: ramp([0, 1, 2].map(node), 4.5) }]
      : scenario.nodes.map((_, index) => ({
          label: `${nodeName(scenario, index)} talks`,
          swatch: stroke(node(index), 4.5),
        }));
  const compared = overlays.map(({ label, color, plan }) => ({
    label: `${label}: ${figureOf(plan)}`,
    swatch: stroke(color, 3),
  }));
  const marks: (Key | false | null | undefined)[] = [
    ...(overlays.length > 0 ? compared : plan ? serving : []),
    overlays.length === 0 &&
      plan &&
      legsOf(plan).some((leg) => leg.node === undefined && String(leg.from) !== String(leg.to)) && {
        label: "Silent",
        swatch: stroke(idle, 2),
      },
    Boolean(plan?.report?.violations.length) && { label: "Breaks a constraint", swatch: stroke(danger, 10) },
    Boolean((store.city.value ?? scenario.buildings)?.length) && { label: "Building", swatch: patch(roof, edge) },
    Boolean(scenario.no_fly_zones?.length) && { label: "No-fly zone", swatch: patch(danger, danger, 0.14) },
    scenario.flight_area && { label: "Flight area", swatch: patch(area, area, 0.05) },
    shownExpanded.value.length > 0 && { label: "Expanded as in the papers", swatch: stroke(text, 1.5, "5 3") },
    map && {
      label: `Rate from ${nodeName(scenario, map.node)} at ${map.altitude} m: ${formatNumber(map.map.min, 2)} to ${formatQuantity(map.map.max, "bit/s/Hz")}`,
      swatch: ramp(RAMP, 12),
    },
  ];
  const keys = marks.filter((key) => !!key).map((key, index) => ({ ...key, leads: index === 0 }));
  return [{ label: scenario.name || "Untitled", bold: true }, { label: headline(method) }, ...keys];
}

/** The legend for a picture `width` wide, with its top at y = 0. `method` is the title of the method in use. */
export function legendOf(width: number, method: string): { height: number; drawing: JSX.Element } {
  const ruler = document.createElement("canvas").getContext("2d");
  let [x, y] = [INSET, LINE / 2];
  const entries = keysOf(method).map(({ label, swatch, bold, leads }) => {
    const weight = bold ? 600 : 400;
    // The file may be opened without our font, so it is measured in a common one, with some room to spare.
    if (ruler) ruler.font = `${weight} ${TYPE}px Arial, sans-serif`;
    const indent = swatch ? SWATCH + 6 : 0;
    const natural = 1.08 * (ruler?.measureText(label).width ?? 0.6 * TYPE * label.length);
    const length = Math.min(natural, width - 2 * INSET - indent);
    if (x > INSET && (leads || x + indent + length > width - INSET)) [x, y] = [INSET, y + LINE];
    const place = `translate(${x.toFixed(1)} ${y})`;
    x += indent + length + 14;
    return (
      <g transform={place}>
        {swatch}
        <text x={indent} y={0.35 * TYPE} font-weight={weight} font-size={(TYPE * length) / natural}>
          {label}
        </text>
      </g>
    );
  });
  return { height: y + LINE, drawing: <g fill={palette.value.text}>{entries}</g> };
}
