// Turning a study's points into the series of a chart.
import { seriesColor } from "../charts/palette";
import type { Axis } from "../charts/scales";
import type { Point, Series } from "../charts/series";
import type { Mean, Measure, MethodInfo, Policy, Study, StudyPoint } from "../solver";

interface MeasureInfo extends Axis {
  /** Its name on the switch. */
  name: string;
  of: (point: StudyPoint) => Mean | undefined;
}

const percent = (share: Mean | undefined): Mean | undefined =>
  share && { mean: 100 * share.mean, error: share.error && 100 * share.error };

export const MEASURES: Record<Measure, MeasureInfo> = {
  rate: { name: "Rate", label: "Least rate as flown", unit: "bit/s/Hz", of: (point) => point.rate },
  estimate: { name: "Estimate", label: "Least rate", unit: "bit/s/Hz", of: (point) => point.rate },
  duration: { name: "Duration", label: "Mission time", unit: "s", of: (point) => point.duration },
  violations: {
    name: "Violations",
    label: "Plans that break a constraint",
    unit: "%",
    domain: [0, 100],
    of: (point) => percent(point.violations),
  },
  seconds: { name: "Solve time", label: "Time to solve", unit: "s", of: (point) => point.seconds },
};

export const POLICIES: Record<Policy, string> = {
  none: "as planned",
  acs: "ACS",
  ja: "JA",
  clairvoyant: "clairvoyant",
};

export const plannerOf = (method: string): string => method.split("+")[0] ?? method;

/** The name for people of a study's method, such as `hybrid+ja`. */
export function methodTitle(method: string, methods: readonly MethodInfo[]): string {
  const [planner, policy] = method.split("+");
  const title = methods.find(({ id }) => id === planner)?.title ?? planner ?? method;
  return policy ? title + (policy === "none" ? ", " : " + ") + POLICIES[policy as Policy] : title;
}

/** What a reader should know about a point besides its mean. */
export function caveat({ runs, planned, valid, note }: StudyPoint): string {
  if (planned === 0) return `No plan: ${note}`;
  if (runs === 1) return note;
  const missing = planned < runs && `${runs - planned} of ${runs} seeds have no plan`;
  const broken = valid < planned && `${planned - valid} of ${planned} plans break a constraint`;
  return [missing, broken].filter(Boolean).join("; ");
}

/** A series for each method and, for the measure `estimate`, a dashed one of what it predicted. */
export function seriesOf(
  study: Study,
  points: readonly StudyPoint[],
  measure: Measure,
  methods: readonly MethodInfo[],
): Series[] {
  return study.methods.flatMap((method, index): Series[] => {
    const own = points.filter((point) => point.method === method).sort((a, b) => a.value - b.value);
    const [label, color] = [methodTitle(method, methods), seriesColor(index)];
    const measured = own.map((point): Point => {
      const { mean = null, error } = MEASURES[measure].of(point) ?? {};
      const [gap, hollow] = [point.planned === 0, point.planned > 0 && point.valid < point.runs];
      return { x: point.value, y: mean, error, gap, hollow, note: caveat(point) };
    });
    if (measure !== "estimate") return [{ label, color, points: measured, markers: index }];
    const estimated = own.map(({ value, estimated_rate: rate }) => ({ x: value, y: rate?.mean ?? null }));
    return [
      { label: `${label}: flown`, color, points: measured, markers: index },
      { label: `${label}: estimate`, color, points: estimated, dashed: true },
    ];
  });
}
