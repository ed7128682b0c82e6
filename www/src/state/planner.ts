import { batch, computed, signal } from "@preact/signals";
import type { SolverError } from "../solver";
import { gainOver } from "./goal";
import { reuse } from "./immutable";
import { Proof } from "./proof";
import { Search } from "./search";
import type { Plan, Problem, Result, Scenario, Shown, Solver, Status, Step } from "./types";

/** During a drag, a run this old gives way to the newest scenario at its next step, in milliseconds. */
const DRAG_PATIENCE = 250;

/** What to plan. While `dragging`, a quick answer matters more than a reproducible one. */
export interface Request {
  scenario: Scenario;
  method: string;
  /** Of the search that follows the first good plan of `auto`. */
  effort: number;
  dragging: boolean;
}

interface Run extends Request {
  abort: AbortController;
  startedAt: number;
  /** The objective of the plan on show, which a step must reach to replace it. */
  toBeat?: number;
  latest?: Step;
  /** Waits for the full search, because the quick one found no plan. */
  thorough?: boolean;
}

/** Names never change a plan. */
const unnamed = (scenario: Scenario) => ({
  ...scenario,
  name: "",
  nodes: scenario.nodes.map((node) => ({ ...node, name: "" })),
});

function samePhysics(a: Scenario, b: Scenario): boolean {
  const first = unnamed(a);
  return reuse(first, unnamed(b)) === first;
}

/**
 * Keeps a plan in step with the scenario. One run is current at a time, and only the current run may publish,
 * so a stale answer never replaces a newer one.
 */
export class Planner {
  readonly status = signal<Status>("idle");
  readonly problems = signal<readonly Problem[]>([]);
  /** The steps of the latest cold run. */
  readonly steps = signal<readonly Step[]>([]);
  /** The newest plan worth looking at, finished or not. */
  readonly live = signal<Shown | null>(null);
  readonly result = signal<Result | null>(null);
  /** Of the scenario of `result`. */
  readonly proof: Proof;
  /** The solver crashed during the latest request, and was restarted. */
  readonly restarted = signal(false);
  /** The latest request failed because its method does not cover its scenario. */
  readonly unsupported = signal(false);
  /** How far the search for a better plan than the first has come. Only `auto` has one. */
  readonly search = computed(() => this.searcher.value?.state.value ?? null);

  private readonly searcher = signal<Search | null>(null);
  private wanted?: Request;
  private run?: Run;

  constructor(private readonly solver: Solver) {
    this.proof = new Proof(solver);
  }

  request(request: Request): void {
    const previous = this.wanted;
    this.wanted = request;
    if (request.dragging && (this.run?.dragging || previous?.scenario === request.scenario)) return;
    if (!request.dragging && this.relabel(request)) return void this.improve();
    this.restarted.value = false;
    this.start(request, { afterDrag: previous?.dragging });
  }

  /** Plans the latest request again, from cold. */
  retry(): void {
    this.restarted.value = false;
    if (this.wanted) this.start(this.wanted);
  }

  /** Forgets the plan, for a scenario that has nothing to do with the last one. */
  clear(): void {
    this.stop();
    this.wanted = undefined;
    batch(() => {
      this.live.value = this.result.value = this.proof.bound.value = null;
      this.steps.value = [];
      this.status.value = "idle";
      this.unsupported.value = false;
    });
  }

  /** Stops at once, and has the checker score the best plan so far. */
  cancel(): void {
    const run = this.run;
    if (!run) return this.searcher.peek()?.stop();
    this.stop();
    this.status.value = "cancelled";
    const kept = this.live.peek();
    if (!run.latest || kept?.scenario !== run.scenario) return;
    const estimate = kept.plan.estimate ?? run.latest.objective;
    const stillKept = (): boolean => this.live.peek() === kept && !this.run;
    this.solver.check(run.scenario, kept.plan).then(
      (report) => stillKept() && this.publish(run, { ...kept.plan, estimate, report }),
      () => undefined, // A step too rough to be scored stays on show, without figures.
    );
  }

  /** Searches for a better plan at the effort last asked for, unless that is done or under way. */
  async improve(): Promise<void> {
    const improved = this.wanted && (await this.searcher.peek()?.run(this.wanted.effort));
    const result = this.result.peek();
    // A better plan has better prices, which may prove a tighter bound.
    if (improved && result) await this.proof.tighten(result.scenario, result.plan);
  }

  private stop(): void {
    this.searcher.peek()?.stop();
    this.searcher.value = null;
    this.run?.abort.abort();
    this.run = undefined;
    this.proof.stop();
  }

  /** Keeps the finished plan for a request that differs from it in names alone. */
  private relabel({ scenario, method }: Request): boolean {
    const result = this.result.peek();
    const settled = this.status.peek() === "done" && result?.method === method && !result.warm;
    if (!settled || !samePhysics(result.scenario, scenario)) return false;
    batch(() => {
      this.result.value = { ...result, scenario };
      this.live.value = { scenario, plan: result.plan };
    });
    return true;
  }

  private start(request: Request, { afterDrag = false, thorough = false } = {}): void {
    this.stop();
    this.unsupported.value = false;
    const run: Run = { ...request, thorough, abort: new AbortController(), startedAt: performance.now() };
    const result = this.result.peek();
    if (afterDrag && !request.dragging && result?.warm) run.toBeat = result.plan.estimate;
    this.run = run;
    this.status.value = "planning";
    this.solve(run).catch((error: unknown) => this.fail(run, error));
  }

  private async solve(run: Run): Promise<void> {
    const { scenario, method, dragging } = run;
    const problems = await this.solver.validate(scenario);
    if (this.run !== run) return;
    if (problems.length > 0) return this.finish(run, "invalid", problems);
    this.problems.value = [];
    const earlier = dragging ? this.live.peek() : null;
    const start_from = earlier?.scenario.nodes.length === scenario.nodes.length ? earlier.plan : undefined;
    const onStep = (step: Step): void => this.step(run, step);
    const effort = method !== "auto" ? undefined : run.thorough ? run.effort : 0;
    const plan = await this.solver.plan(scenario, { method, start_from, effort }, { onStep, signal: run.abort.signal });
    if (this.run !== run) return;
    batch(() => {
      if (!run.latest) this.steps.value = [];
      this.publish(run, plan);
      if (effort === 0 && !dragging) this.searchBeyond(run, plan);
      this.finish(run, "done", []);
    });
  }

  private searchBeyond(run: Run, first: Plan): void {
    this.searcher.value = new Search(this.solver, run.scenario, first, {
      step: (step) => (this.steps.value = [...this.steps.peek(), step]),
      plan: (plan) => {
        // The scenario's names may have changed since.
        const result = this.result.peek();
        if (result && reuse(result.plan, plan) !== result.plan) this.show({ ...run, scenario: result.scenario }, plan);
      },
    });
    void this.improve();
  }

  private step(run: Run, step: Step): void {
    if (this.run !== run) return;
    const { scenario, toBeat } = run;
    batch(() => {
      this.steps.value = run.dragging ? [] : [...(run.latest ? this.steps.peek() : []), step];
      run.latest = step;
      if (toBeat !== undefined && gainOver(toBeat, step.objective, scenario.mission.goal) < 0) return;
      run.toBeat = undefined;
      this.live.value = { scenario, plan: step.plan };
    });
    if (performance.now() - run.startedAt > DRAG_PATIENCE) this.catchUp(run);
  }

  private show({ scenario, method, dragging: warm, startedAt }: Run, plan: Plan): void {
    batch(() => {
      if (this.result.peek()?.scenario !== scenario) this.proof.bound.value = null;
      this.result.value = { scenario, method, plan, warm, seconds: (performance.now() - startedAt) / 1000 };
      this.live.value = { scenario, plan };
    });
  }

  private publish(run: Run, plan: Plan): void {
    this.show(run, plan);
    if (!run.dragging && this.proof.bound.peek() === null) void this.proof.tighten(run.scenario, plan);
  }

  private finish(run: Run, status: Status, problems: readonly Problem[]): void {
    this.run = undefined;
    batch(() => {
      this.status.value = status;
      this.problems.value = problems;
      this.catchUp(run);
    });
  }

  /** Starts on the moves that a drag has made since `run` began. */
  private catchUp(run: Run): void {
    if (run.dragging && this.wanted && this.wanted.scenario !== run.scenario) this.start(this.wanted);
  }

  private fail(run: Run, error: unknown): void {
    if (this.run !== run) return;
    const { kind, message = String(error), problems = [] } = (error ?? {}) as Partial<SolverError>;
    if (kind === "input") return this.finish(run, "invalid", problems);
    if (kind === "no_plan" && run.method === "auto" && !run.thorough && !run.dragging) {
      return this.start(this.wanted ?? run, { thorough: true });
    }
    if (kind === "unsupported" || kind === "no_plan") {
      return batch(() => {
        this.finish(run, "failed", problems);
        this.unsupported.value = kind === "unsupported" && !this.run;
      });
    }
    if (this.restarted.peek()) return this.finish(run, "crashed", [{ field: "", message }]);
    this.restarted.value = true;
    this.start(this.wanted ?? run);
  }
}
