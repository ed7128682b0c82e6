import { batch, signal } from "@preact/signals";
import type { SolverError } from "../solver";
import { reuse } from "./immutable";
import type { Plan, Problem, Result, Scenario, Shown, Solver, Status, Step } from "./types";

/** During a drag, a run this old gives way to the newest scenario at its next step, in milliseconds. */
const DRAG_PATIENCE = 250;

/** What to plan. While `dragging`, a quick answer matters more than a reproducible one. */
export interface Request {
  scenario: Scenario;
  method: string;
  dragging: boolean;
}

interface Run extends Request {
  abort: AbortController;
  startedAt: number;
  /** The objective of the plan on show, which a step must reach to replace it. */
  toBeat?: number;
  latest?: Step;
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
  /** A figure that no plan for the scenario of `result` can beat, once it has been proved. */
  readonly bound = signal<number | null>(null);
  readonly proving = signal(false);
  /** The solver crashed during the latest request, and was restarted. */
  readonly restarted = signal(false);

  private wanted?: Request;
  private run?: Run;
  private proof?: AbortController;

  constructor(private readonly solver: Solver) {}

  request(request: Request): void {
    const previous = this.wanted;
    this.wanted = request;
    if (request.dragging && (this.run?.dragging || previous?.scenario === request.scenario)) return;
    if (!request.dragging && this.relabel(request)) return;
    this.restarted.value = false;
    this.start(request, previous?.dragging);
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
      this.live.value = this.result.value = this.bound.value = null;
      this.steps.value = [];
    });
  }

  /** Stops at once, and has the checker score the best plan so far. */
  cancel(): void {
    const run = this.run;
    if (!run) return;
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

  private stop(): void {
    this.run?.abort.abort();
    this.proof?.abort();
    this.run = this.proof = undefined;
    this.proving.value = false;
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

  private start(request: Request, afterDrag = false): void {
    this.stop();
    const run: Run = { ...request, abort: new AbortController(), startedAt: performance.now() };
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
    const plan = await this.solver.plan(scenario, { method, start_from }, { onStep, signal: run.abort.signal });
    if (this.run !== run) return;
    batch(() => {
      if (!run.latest) this.steps.value = [];
      this.publish(run, plan);
      this.finish(run, "done", []);
    });
  }

  private step(run: Run, step: Step): void {
    if (this.run !== run) return;
    const { scenario, toBeat } = run;
    const sign = scenario.mission.goal === "min_time" ? -1 : 1;
    batch(() => {
      this.steps.value = run.dragging ? [] : [...(run.latest ? this.steps.peek() : []), step];
      run.latest = step;
      if (toBeat !== undefined && sign * step.objective < sign * toBeat) return;
      run.toBeat = undefined;
      this.live.value = { scenario, plan: step.plan };
    });
    if (performance.now() - run.startedAt > DRAG_PATIENCE) this.catchUp(run);
  }

  private publish(run: Run, plan: Plan): void {
    const { scenario, method, dragging: warm } = run;
    const earlier = this.result.peek();
    batch(() => {
      if (earlier?.scenario !== scenario) this.bound.value = null;
      this.result.value = { scenario, method, plan, warm, seconds: (performance.now() - run.startedAt) / 1000 };
      this.live.value = { scenario, plan };
    });
    if (!warm && this.bound.peek() === null) void this.prove(scenario, plan);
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
    if (kind === "unsupported" || kind === "no_plan") return this.finish(run, "failed", problems);
    if (this.restarted.peek()) return this.finish(run, "crashed", [{ field: "", message }]);
    this.restarted.value = true;
    this.start(this.wanted ?? run);
  }

  private async prove(scenario: Scenario, plan: Plan): Promise<void> {
    const proof = (this.proof = new AbortController());
    this.proving.value = true;
    // The bound is an extra: a plan without one is still a plan, so its failure is not reported.
    const bound = await this.solver.bound(scenario, plan, proof.signal).catch(() => null);
    if (this.proof !== proof) return;
    batch(() => {
      this.bound.value = bound;
      this.proving.value = false;
    });
  }
}
