/** What a figure's frame shares with the calls, controls and stages inside it. */
import { createContext } from "preact";
import { useContext, useId, useLayoutEffect } from "preact/hooks";
import type { Settings } from "../address";

/** Where one of a figure's calls to the core stands. */
export interface CallStatus {
  pending: boolean;
  /** Whether the wait is long enough to be worth showing. */
  slow: boolean;
  error?: Error;
}

export interface FigureScope {
  title: string;
  /** Whether the figure has been scrolled into view. Until then it computes nothing. */
  seen: boolean;
  /** Whether it has the window to itself. */
  alone: boolean;
  report: (call: string, status: CallStatus | undefined) => void;
  settings: Settings;
  set: (name: string, text: string) => void;
}

const ignore = (): void => undefined;

export const FigureContext = createContext<FigureScope>({
  title: "",
  seen: true,
  alone: false,
  report: ignore,
  settings: {},
  set: ignore,
});

/** Keeps the frame told of a wait or an error. */
export function useReport({ pending, slow, error }: CallStatus): void {
  const { report } = useContext(FigureContext);
  const id = useId();
  useLayoutEffect(() => {
    report(id, { pending, slow, error });
    return () => report(id, undefined);
  }, [pending, error?.message]);
}
