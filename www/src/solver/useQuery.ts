import { useEffect, useRef, useState } from "preact/hooks";
import { query } from "./calls";
import type { SolverError } from "./errors";
import type { ArgumentsOf, ExportName, ResultOf } from "./protocol";

export interface QueryState<Value> {
  /** The latest answer. It stays while the next is on its way, so that a figure does not flicker. */
  value: Value | undefined;
  error: SolverError | undefined;
  /** Whether `value` and `error` are still those of earlier arguments. */
  pending: boolean;
}

/**
 * The answer to `query(name, ...args)`, kept up to date. While one call runs, only the newest arguments wait behind
 * it, so a dragged slider never builds a queue. Arguments are compared as JSON; `null` asks nothing.
 */
export function useQuery<Name extends ExportName>(
  name: Name,
  args: ArgumentsOf<Name> | null,
): QueryState<ResultOf<Name>> {
  const key = JSON.stringify([name, args]);
  const [answer, setAnswer] = useState<{ key?: string; value?: ResultOf<Name>; error?: SolverError }>({});
  const previous = useRef<Promise<void>>(Promise.resolve());

  useEffect(() => {
    if (!args) return;
    let wanted = true;
    previous.current = previous.current.then(async () => {
      if (!wanted) return;
      try {
        setAnswer({ key, value: await query(name, ...args) });
      } catch (error) {
        setAnswer(({ value }) => ({ key, value, error: error as SolverError }));
      }
    });
    return () => {
      wanted = false;
    };
  }, [key]);

  return { value: answer.value, error: answer.error, pending: args !== null && answer.key !== key };
}
