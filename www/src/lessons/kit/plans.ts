/** The latest plans, finished or not, since several figures of a lesson ask for the same one. */
import { solve, type Plan, type PlanOptions, type Scenario, type Step } from "../../solver";

/** A plan, with the scenario that it was made for. */
export interface Planned {
  scenario: Scenario;
  plan: Plan;
  /** Each step of a published method. Those of `auto` are not kept. */
  steps: Step[];
}

interface Job {
  planned: Promise<Planned>;
  /** How many figures want it. */
  wanted: number;
  /** Abandons it, unless it has finished. */
  abandon: () => void;
}

const recent = new Map<string, Job>();
const MOST_RECENT = 24;

function start(key: string, scenario: Scenario, options: PlanOptions): Job {
  const [running, steps] = [new AbortController(), [] as Step[]];
  const keep = options.method === "auto" ? undefined : (step: Step) => steps.push(step);
  const solving = solve("plan", [scenario, options, keep], { signal: running.signal });
  const job: Job = {
    planned: solving.then((plan) => {
      job.abandon = () => undefined;
      return { scenario, plan, steps };
    }),
    wanted: 0,
    abandon: () => {
      if (recent.get(key) === job) recent.delete(key);
      running.abort();
    },
  };
  // A failure is not kept, so that the next figure to ask tries again.
  solving.catch(() => job.abandon());
  return job;
}

/** Plans, or joins whoever already asked. The work stops once every caller's `signal` has aborted. */
export function planOf(scenario: Scenario, options: PlanOptions, signal: AbortSignal): Promise<Planned> {
  const key = JSON.stringify([scenario, options]);
  const job = recent.get(key) ?? start(key, scenario, options);
  recent.set(key, job);
  for (const old of [...recent.keys()].slice(0, -MOST_RECENT)) recent.delete(old);
  job.wanted++;
  signal.addEventListener("abort", () => --job.wanted === 0 && job.abandon());
  return job.planned;
}
