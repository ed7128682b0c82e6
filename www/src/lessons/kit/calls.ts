/** How figures ask the core. Nothing is asked before the figure is in view, and no answer replaces a newer one. */
import { useContext, useEffect, useState } from "preact/hooks";
import { useQuery } from "../../solver";
import type { ArgumentsOf, ExportName, Figures, ResultOf, Scenario } from "../../solver";
import { planOf, type Planned } from "./plans";
import { FigureContext, useReport } from "./scope";

export type { Planned };

/** How long a slider must rest before a slow call starts, in milliseconds. */
const SETTLE = 150;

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

/** The sums of one of the figures in src/teach. Nothing is asked until both inputs are there. */
export function useSums<Name extends keyof Figures>(
  name: Name,
  scenario: Scenario | undefined,
  controls: Figures[Name][0] | undefined,
): Figures[Name][1] | undefined {
  return useQuick("teach", scenario && controls ? [name, scenario, controls] : null);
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

/** The plan of `method`. A figure that runs `auto` while something is dragged asks for an `effort` of 0. */
export function usePlan(scenario: Scenario, method: string, effort?: number): Solved<Planned> {
  return useSolved([scenario, method, effort], (signal) => planOf(scenario, { method, effort }, signal));
}
