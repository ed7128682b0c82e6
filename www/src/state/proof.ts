import { batch, signal } from "@preact/signals";
import { gainOver } from "./goal";
import type { Plan, Scenario, Solver } from "./types";

/** The proof, made in the background, of how good a plan for one scenario can be. */
export class Proof {
  /** A figure that no plan can beat, once one has been proved. */
  readonly bound = signal<number | null>(null);
  readonly running = signal(false);
  private abort?: AbortController;

  constructor(private readonly solver: Solver) {}

  /** Proves a bound from `plan`, and keeps it if it promises less than the one that is known. */
  async tighten(scenario: Scenario, plan: Plan): Promise<void> {
    this.stop();
    const { signal } = (this.abort = new AbortController());
    this.running.value = true;
    // The bound is an extra: a plan without one is still a plan, so its failure is not reported.
    const bound = await this.solver.bound(scenario, plan, signal).catch(() => null);
    if (signal.aborted) return;
    const known = this.bound.peek();
    batch(() => {
      if (known === null || gainOver(known, bound ?? known, scenario.mission.goal) < 0) this.bound.value = bound;
      this.running.value = false;
    });
  }

  stop(): void {
    this.abort?.abort();
    this.running.value = false;
  }
}
