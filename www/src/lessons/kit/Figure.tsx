import "./Figure.css";
import "./layout.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useMemo, useRef, useState } from "preact/hooks";
import { route } from "../../navigation/route";
import { Notice, Spinner } from "../../ui";
import { settingsFor } from "../address";
import { FigureTools } from "./FigureTools";
import { FigureContext, type CallStatus, type FigureScope } from "./scope";

export interface FigureProps {
  /** Its name in addresses. Links to it are kept in course pages, so it never changes. */
  id: string;
  title: string;
  /** What to do with it. */
  hint: ComponentChildren;
  /** Sets it apart as the lesson's challenge, with no number. */
  challenge?: boolean;
  /** Such as "2.3". The lesson's page sets this, and `alone`. */
  number?: string;
  alone?: boolean;
  children: ComponentChildren;
}

/** The frame of a live figure. It starts the figure's calls when it comes into view, and shows how they fare. */
export function Figure({ id, title, hint, challenge, number, alone = false, children }: FigureProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const [seen, setSeen] = useState(false);
  const [calls, setCalls] = useState<Record<string, CallStatus | undefined>>({});
  const [settings, setSettings] = useState(() => settingsFor(id));

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => entries.some((one) => one.isIntersecting) && setSeen(true));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  // A second link to the figure may be opened over the first.
  useEffect(() => {
    const asked = settingsFor(id);
    if (Object.keys(asked).length > 0) setSettings(asked);
  }, [route.value]);
  const scope = useMemo<FigureScope>(
    () => ({
      title,
      seen,
      alone,
      settings,
      report: (call, status) => setCalls((others) => ({ ...others, [call]: status })),
      set: (name, text) => setSettings((others) => ({ ...others, [name]: text })),
    }),
    [seen, alone, settings],
  );

  const statuses = Object.values(calls);
  const error = statuses.find((status) => status?.error && !status.pending)?.error;
  const solving = seen && statuses.some((status) => status?.pending && status.slow);
  const busy = !seen || statuses.some((status) => status?.pending);
  return (
    <div ref={holder} class="figure-holder" data-place={id}>
      <div class="figure-sheet">
        <figure class={challenge ? "figure figure-challenge" : "figure"} aria-labelledby={titleId} aria-busy={busy}>
          <figcaption>
            <FigureTools {...{ id, title, settings, alone, busy, holder }} />
            {number && <span class="figure-number">{number}</span>}
            <strong id={titleId}>{title}</strong> <span class="figure-hint">{hint}</span>
          </figcaption>
          <FigureContext.Provider value={scope}>{children}</FigureContext.Provider>
          {error && (
            <div class="figure-error">
              <Notice tone="error">{error.message}</Notice>
            </div>
          )}
          {solving && (
            <div class="figure-solving">
              <Spinner label="Solving" /> Solving
            </div>
          )}
        </figure>
      </div>
    </div>
  );
}
