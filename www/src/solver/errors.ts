import type { Failure } from "./protocol";

/** A call that the core refused, or that took its worker down (`kind` is then `"crash"`). */
export class SolverError extends Error implements Failure {
  override readonly name = "SolverError";
  readonly kind: Failure["kind"];
  readonly problems: Failure["problems"];

  constructor({ kind, message, problems }: Failure) {
    super(message);
    this.kind = kind;
    this.problems = problems;
  }
}

export function crash(cause: string): SolverError {
  return new SolverError({ kind: "crash", message: `The solver crashed (${cause}).`, problems: [] });
}

export function cancelled(): Error {
  return new DOMException("The call was cancelled.", "AbortError");
}

/** Whether a call ended because its signal was aborted. */
export function isCancelled(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}
