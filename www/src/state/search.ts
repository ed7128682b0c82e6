import { signal } from "@preact/signals";
import { gainOver, resultOf } from "./goal";
import type { Plan, Scenario, Solver, Step } from "./types";

/** Each longer search is this many times the one before, up to `MOST_EFFORT`. */
export const EFFORT_GROWTH = 4;
export const MOST_EFFORT = 64;

export interface SearchState {
  phase: "running" | "finished" | "stopped";
  effort: number;
  /** By what share the plan on show is better than the first good one. */
  gain: number;
}

/** What a search does with what it finds. */
export interface Findings {
  step(step: Step): void;
  /** Each plan has the checker's report, and is no worse than the one before. */
  plan(plan: Plan): void;
}

/** Goes on improving one finished plan of `auto`, in the background. */
export class Search {
  readonly state;
  private readonly first: number;
  private shown: number;
  /** The objective of the last step that was passed on. */
  private stepped: number;
  /** The effort of the last search that ran to its end. */
  private spent = 0;
  private abort?: AbortController;

  constructor(
    private readonly solver: Solver,
    private readonly scenario: Scenario,
    first: Plan,
    private readonly findings: Findings,
  ) {
    this.first = this.shown = this.stepped = this.figureOf(first);
    this.state = signal<SearchState>({ phase: "finished", effort: 0, gain: 0 });
  }

  /**
   * Searches up to `effort`, unless it is doing so or has. Resolves to whether that ended on a better plan.
   *
   * A link that asks for a long search makes the shorter ones first, as its sender did, and so ends on the same plan.
   */
  async run(effort: number): Promise<boolean> {
    const { phase, effort: present } = this.state.peek();
    if (effort === present && phase !== "stopped") return false;
    this.stop();
    const { signal } = (this.abort = new AbortController());
    const before = this.shown;
    this.update({ phase: "running", effort });
    try {
      while (this.spent < effort) {
        const next = Math.min(effort, Math.max(1, EFFORT_GROWTH * this.spent));
        const onStep = (step: Step): void => void this.consider(step, signal);
        const plan = await this.solver.improve(this.scenario, next, { onStep, signal });
        if (signal.aborted) return false;
        this.spent = next;
        if (this.gain(this.shown, this.figureOf(plan)) >= 0) this.show(plan);
      }
      this.update({ phase: "finished" });
    } catch {
      // The plan on show stands, and the search can be taken up again.
      if (!signal.aborted) this.stop();
      return false;
    }
    return this.shown !== before;
  }

  /** Stops at once. The plan on show stands. */
  stop(): void {
    this.abort?.abort();
    if (this.state.peek().phase === "running") this.update({ phase: "stopped" });
  }

  private figureOf({ report, estimate = NaN }: Plan): number {
    return report ? resultOf(report, this.scenario.mission.goal) : estimate;
  }

  private gain(before: number, after: number): number {
    return gainOver(before, after, this.scenario.mission.goal);
  }

  private update(change: Partial<SearchState>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }

  /** The full search begins as the first did, so its steps are news only once they pass the best so far. */
  private async consider(step: Step, signal: AbortSignal): Promise<void> {
    if (signal.aborted || this.gain(this.stepped, step.objective) <= 0) return;
    this.stepped = step.objective;
    this.findings.step(step);
    const report = await this.solver.check(this.scenario, step.plan).catch(() => undefined);
    const plan = { ...step.plan, method: "auto", report };
    // The final plan may have come while the checker was at work.
    const isBetter = this.gain(this.shown, this.figureOf(plan)) > 0;
    if (report?.violations.length === 0 && isBetter && !signal.aborted) this.show(plan);
  }

  private show(plan: Plan): void {
    this.shown = this.figureOf(plan);
    this.findings.plan(plan);
    this.update({ gain: this.gain(this.first, this.shown) });
  }
}
