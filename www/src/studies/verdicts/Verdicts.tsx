import "./Verdicts.css";
import { CircleCheck, CircleDashed, CircleHelp, CircleX, Contrast } from "lucide-preact";
import type { JSX } from "preact";
import { tickText } from "../../charts/scales";
import { useQuery, type MethodInfo } from "../../solver";
import { methodTitle } from "../measures";
import type { Session } from "../session";
import { CLAIMS } from "./claims";
import type { Results } from "./judges";

const LOOKS = {
  holds: [CircleCheck, "Holds"],
  partly: [Contrast, "Holds in part"],
  fails: [CircleX, "Does not hold"],
  unclear: [CircleHelp, "Too close to call"],
  waiting: [CircleDashed, "Not yet known"],
} as const;

/** A ready study's claims, each with its verdict on the results. A study that sweeps or runs anything else has none. */
export function Verdicts({
  session,
  methods,
}: {
  session: Session;
  methods: readonly MethodInfo[];
}): JSX.Element | null {
  const { study } = session;
  const { field, values } = study.sweep;
  const ready = useQuery("readyStudies", []).value?.find(
    ({ study: { about, sweep, methods } }) =>
      about === study.about && sweep.field === field && methods.every((method) => study.methods.includes(method)),
  );
  const unit = useQuery("studyAxes", [study]).value?.find((axis) => axis.field === field)?.unit;
  const claims = ready && CLAIMS[ready.id];
  if (!claims) return null;

  const isDone = session.total.value > 0 && session.done.value === session.total.value;
  const results: Results = {
    values: values.toSorted((a, b) => a - b),
    points: session.points.value,
    write: (value) => tickText(value) + (unit ? `\u00a0${unit}` : ""),
    titleOf: (method) => methodTitle(method, methods),
  };
  return (
    <section class="verdicts" aria-label="Verdict">
      <h2>The paper’s claims, against these results</h2>
      <ul>
        {claims.map(([claim, judge]) => {
          const { outcome, measured } = isDone ? judge(results) : ({ outcome: "waiting", measured: "" } as const);
          const [Icon, words] = LOOKS[outcome];
          return (
            <li data-outcome={outcome}>
              <b>
                <Icon aria-hidden="true" /> {words}
              </b>
              <details open={outcome === "partly" || outcome === "fails"}>
                <summary>{claim}</summary>
                <small>{measured || "The verdict comes when every run is done."}</small>
              </details>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
