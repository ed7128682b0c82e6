import type { JSX } from "preact";
import type { Report, Violation } from "../../solver";
import { formatQuantity, Notice } from "../../ui";

export interface VerdictProps {
  /** Missing until there is both an attempt and a target to hold it to. */
  report: Report | undefined;
  /** How a valid attempt misses the target, if it does. */
  shortfall: string | undefined;
  /** What to say when it passes. */
  praise: string;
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

/** The checker's word on an attempt at a challenge. */
export function Verdict({ report, shortfall, praise }: VerdictProps): JSX.Element {
  const violation = report?.violations[0];
  if (!report) return <Notice>Waiting for the solver.</Notice>;
  if (violation) {
    return (
      <Notice tone="warning">
        <strong>Rejected.</strong> {complaint(violation)}
      </Notice>
    );
  }
  return (
    <Notice tone={shortfall ? "info" : "success"}>
      <strong>{shortfall ? "Not yet." : "Passed."}</strong> {shortfall ?? praise}
    </Notice>
  );
}
