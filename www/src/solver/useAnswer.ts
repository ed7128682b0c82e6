import { useEffect, useState } from "preact/hooks";
import { errorMessage } from "../ui";

export interface Answer<Value> {
  /** The latest answer. It stays while the next is on its way. */
  value?: Value;
  error?: string;
  /** Whether `value` and `error` are still those of earlier inputs. */
  pending: boolean;
}

/** The result of a slow call, asked again whenever one of `inputs` changes. The call before is then aborted. */
export function useAnswer<Value>(
  ask: ((signal: AbortSignal) => Promise<Value>) | null,
  inputs: readonly unknown[],
): Answer<Value> {
  const [answer, setAnswer] = useState<{ inputs?: readonly unknown[]; value?: Value; error?: string }>({});
  useEffect(() => {
    if (!ask) return setAnswer({});
    const controller = new AbortController();
    const settle = (outcome: { value?: Value; error?: string }): void => {
      if (!controller.signal.aborted) setAnswer({ inputs, ...outcome });
    };
    ask(controller.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, inputs);
  if (!ask) return { pending: false };
  const pending = !answer.inputs?.every((input, index) => Object.is(input, inputs[index]));
  return { value: answer.value, error: answer.error, pending };
}
