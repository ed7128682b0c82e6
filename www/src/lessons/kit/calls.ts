/** How figures ask the core. Nothing is asked before the figure is in view, and no answer replaces a newer one. */
import { useContext, useEffect, useId, useLayoutEffect, useState } from "preact/hooks";
import { solve, useQuery } from "../../solver";
import type { ArgumentsOf, ExportName, Figures, Plan, ResultOf, Scenario } from "../../solver";
import { FigureContext, type CallStatus } from "./Figure";

/** How long a slider must rest before a slow call starts, in milliseconds. */
const SETTLE = 150;

function useReport({ pending, slow, error }: CallStatus): void {
  const { report } = useContext(FigureContext);
  const id = useId();
  useLayoutEffect(() => {
    report(id, { pending, slow, error });
    return () => report(id, undefined);
  }, [pending, error]);
}

/** The answer to a quick call. The last one stays until the next arrives, and `null` asks nothing. */
export function useQuick<Name extends ExportName>(
  name: Name,
  args: ArgumentsOf<Name> | null,
): ResultOf<Name> | undefined {
  const { seen } = useContext(FigureContext);
  const state = useQuery(name, seen ? args : null);
  useReport({ ...state, slow: false });
  return state.value;
}

/** The sums of one of the figures in src/teach. */
export function useSums<Name extends keyof Figures>(
  name: Name,
  scenario: Scenario | undefined,
  controls: Figures[Name][0],
): Figures[Name][1] | undefined {
  return useQuick("teach", scenario ? [name, scenario, controls] : null);
}

export interface Solved<Value> {
  value: Value | undefined;
  /** Whether `value` is still that of earlier inputs. */
  stale: boolean;
}

/** The result of slow work, which is abandoned and begun again when `inputs` change. `null` inputs start nothing. */
export function useSolved<Value>(inputs: unknown, work: (signal: AbortSignal) => Promise<Value>): Solved<Value> {
  const { seen } = useContext(FigureContext);
  const key = seen && inputs !== null ? JSON.stringify(inputs) : undefined;
  const [answer, setAnswer] = useState<{ key?: string; value?: Value; error?: Error }>({});

  useEffect(() => {
    if (key === undefined || key === answer.key) return;
    const job = new AbortController();
    const start = (): void => {
      work(job.signal).then(
        (value) => job.signal.aborted || setAnswer({ key, value }),
        (error: Error) => job.signal.aborted || setAnswer({ key, error }),
      );
    };
    const timer = setTimeout(start, answer.key === undefined ? 0 : SETTLE);
    return () => {
      clearTimeout(timer);
      job.abort();
    };
  }, [key]);

  const stale = key !== undefined && key !== answer.key;
  useReport({ pending: stale, slow: true, error: answer.error });
  return { value: answer.value, stale };
}

/** A plan, with the scenario that it was made for. */
export interface Planned {
  scenario: Scenario;
  plan: Plan;
}

/** The latest plans, since several figures of a lesson ask for the same one. */
const recent = new Map<string, Plan>();
const MOST_RECENT = 24;

export function usePlan(scenario: Scenario, method: string): Solved<Planned> {
  return useSolved([scenario, method], async (signal) => {
    const key = JSON.stringify([scenario, method]);
    const plan = recent.get(key) ?? (await solve("plan", [scenario, { method }], { signal }));
    recent.set(key, plan);
    for (const old of [...recent.keys()].slice(0, -MOST_RECENT)) recent.delete(old);
    return { scenario, plan };
  });
}
