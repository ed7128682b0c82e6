import "./Figure.css";
import { createContext, type ComponentChildren, type JSX } from "preact";
import { useEffect, useId, useMemo, useRef, useState } from "preact/hooks";
import { Notice, Spinner } from "../../ui";

/** Where one of a figure's calls to the core stands. */
export interface CallStatus {
  pending: boolean;
  /** Whether the wait is long enough to be worth showing. */
  slow: boolean;
  error?: Error;
}

interface FigureScope {
  /** Whether the figure has been scrolled into view. Until then it computes nothing. */
  seen: boolean;
  report: (call: string, status: CallStatus | undefined) => void;
}

export const FigureContext = createContext<FigureScope>({ seen: true, report: () => undefined });

export interface FigureProps {
  title: string;
  /** What to do with it. */
  hint: ComponentChildren;
  /** Sets it apart as the lesson's challenge, with no number. */
  challenge?: boolean;
  children: ComponentChildren;
}

/** The frame of a live figure. It starts the figure's calls when it comes into view, and shows how they fare. */
export function Figure({ title, hint, challenge, children }: FigureProps): JSX.Element {
  const frame = useRef<HTMLElement>(null);
  const titleId = useId();
  const [seen, setSeen] = useState(false);
  const [calls, setCalls] = useState<Record<string, CallStatus | undefined>>({});

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => entries.some((one) => one.isIntersecting) && setSeen(true));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  const scope = useMemo<FigureScope>(
    () => ({ seen, report: (call, status) => setCalls((others) => ({ ...others, [call]: status })) }),
    [seen],
  );

  const statuses = Object.values(calls);
  const error = statuses.find((status) => status?.error && !status.pending)?.error;
  const solving = seen && statuses.some((status) => status?.pending && status.slow);
  const busy = !seen || statuses.some((status) => status?.pending);
  return (
    <figure
      ref={frame}
      class={challenge ? "figure figure-challenge" : "figure"}
      aria-labelledby={titleId}
      aria-busy={busy}
    >
      <figcaption>
        <strong>
          <span id={titleId}>{title}</span>
        </strong>{" "}
        {hint}
      </figcaption>
      <FigureContext.Provider value={scope}>{children}</FigureContext.Provider>
      {error && <Notice tone="error">{error.message}</Notice>}
      {solving && (
        <div class="figure-solving">
          <Spinner label="Solving" /> Solving
        </div>
      )}
    </figure>
  );
}
