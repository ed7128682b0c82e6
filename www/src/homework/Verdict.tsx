import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Report, Violation } from "../solver";
import { gainOver, resultOf, unitOf, type Goal } from "../state/goal";
import { formatQuantity, Notice } from "../ui";
import { keepProgress, readProgress } from "./progress";

/** As in the core's grader, a score may miss its target by this share. */
const ROUNDING = 1e-9;

export interface VerdictProps {
  /** Under which a pass is remembered. With none there is nothing to pass, and a flight is only valid or not. */
  id: string | undefined;
  /** Missing until there is both an attempt and a target to hold it to. */
  report: Report | undefined;
  /** How a valid attempt misses the target, if it does. */
  shortfall: string | undefined;
  /** What to say when it passes. */
  praise: string;
}

/** How a flight misses a target in the goal's unit, if it does. */
export function shortfallOf(report: Report, goal: Goal, target: number | undefined): string | undefined {
  const score = resultOf(report, goal);
  if (target === undefined || gainOver(target, score, goal) >= -ROUNDING) return undefined;
  const gap = formatQuantity(Math.abs(target - score), unitOf(goal), 2);
  return `The flight is valid, but ${gap} ${goal === "min_time" ? "too long" : "short"}.`;
}

/** A violation, in terms of what the reader can change. */
function complaint({ constraint, amount, unit, message }: Violation): string {
  const size = formatQuantity(amount, unit, 2);
  if (constraint.endsWith("speed")) return `The path is too long: to arrive on time, the UAV flies ${size} too fast.`;
  if (constraint.startsWith("no_fly_zones")) return `The flight cuts ${size} into a no-fly zone.`;
  if (constraint.startsWith("buildings")) return `The flight cuts ${size} into a building.`;
  if (constraint === "min_rate") return `A node falls ${size} short of the required rate.`;
  return `The checker says: ${message}`;
}

/** The checker's word on an attempt at a challenge or an assignment. */
export function Verdict({ id, report, shortfall, praise }: VerdictProps): JSX.Element {
  const violation = report?.violations[0];
  const passes = report !== undefined && !violation && !shortfall;
  useEffect(() => {
    if (id && passes) keepProgress(id, { passed: true });
  }, [id, passes]);
  const earlier = id && !passes && readProgress(id).passed && " An earlier attempt of yours passed.";
  if (!report) return <Notice>Waiting for the solver.</Notice>;
  if (violation) {
    return (
      <Notice tone="warning">
        <strong>Rejected.</strong> {complaint(violation)}
        {earlier}
      </Notice>
    );
  }
  return (
    <Notice tone={shortfall ? "info" : "success"}>
      <strong>{shortfall ? "Not yet." : id ? "Passed." : "Valid."}</strong> {shortfall ?? praise}
      {earlier}
    </Notice>
  );
}
