import "../../charts/charts.css";
import "./Timeline.css";
import { computed } from "@preact/signals";
import { ChartSpline, Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { query, useQuery, type ArgumentsOf } from "../../solver";
import { durationOf, nodeName, store, type Shown } from "../../state";
import { Button, IconButton, Notice } from "../../ui";
import type { Table } from "../../charts/csv";
import { Clock, Playhead, togglePlaying } from "./Playhead";
import { SaveMenu } from "../../charts/SaveMenu";
import { clamp, makeScale, ticksOf } from "../../charts/scales";
import { scheduleHeight, ScheduleLanes } from "./ScheduleLanes";
import { STRIP_HEIGHT, StripMarks } from "./StripMarks";
import { stripsOf, traceTable } from "./strips";
import { useWidth } from "../../charts/useWidth";

const showStrips = computed(() => store.view.value.graphs);

const traceArguments = ({ scenario, plan }: Shown): ArgumentsOf<"trace"> => {
  const city = store.city.value;
  return city ? [scenario, plan, city] : [scenario, plan];
};

/** What is on show, as numbers: the samples under the strips, or else the schedule. */
async function tableOf(shown: Shown | null): Promise<Table> {
  if (shown && showStrips.value) return traceTable(shown.scenario, await query("trace", ...traceArguments(shown)));
  const rows = shown?.plan.transmissions.map(({ node, start, end, power_dbm }) => {
    const { nodes, radio } = shown.scenario;
    return [nodeName(shown.scenario, node), start, end, power_dbm ?? nodes[node]?.power_dbm ?? radio.power_dbm];
  });
  return [["Node", "Start (s)", "End (s)", "Power (dBm)"], ...(rows ?? [])];
}

/** The schedule of the plan on show and, on demand, its altitude, speed, rate, power and data, under one playhead. */
export function Timeline(): JSX.Element {
  const shown = store.shown.value;
  const figure = useRef<HTMLElement>(null);
  const { box, width, em } = useWidth();
  return (
    <section ref={figure} class="chart timeline" aria-label="Timeline" data-outdated={store.outdated.value}>
      <div class="timeline-bar">
        <PlayButton duration={shown && durationOf(shown.plan)} />
        {shown ? <Clock shown={shown} /> : <span class="timeline-served">No plan yet</span>}
        <Button
          variant="ghost"
          small
          icon={ChartSpline}
          pressed={showStrips.value}
          title="Altitude, speed, rate, power and data"
          onClick={() => store.changeView({ graphs: !showStrips.value })}
        >
          Graphs
        </Button>
        {shown && <SaveMenu title="Timeline" figure={figure} table={() => tableOf(shown)} />}
      </div>
      <div ref={box} class="timeline-body">
        {shown && width > 0 && <Drawing shown={shown} width={width} em={em} />}
      </div>
    </section>
  );
}

function PlayButton({ duration }: { duration: number | null }): JSX.Element {
  const playing = store.playing.value;
  return (
    <IconButton
      variant="primary"
      small
      icon={playing ? Pause : Play}
      label={playing ? "Pause" : "Play"}
      disabled={duration === null}
      onClick={() => togglePlaying(duration ?? 0)}
    />
  );
}

function Drawing({ shown, width, em }: { shown: Shown; width: number; em: number }): JSX.Element {
  const { scenario, plan } = shown;
  const open = showStrips.value;
  const { value: trace, error } = useQuery("trace", open ? traceArguments(shown) : null);
  const strips = useMemo(() => (open && trace ? stripsOf(trace) : []), [open, trace]);

  const longestName = Math.max(...scenario.nodes.slice(0, 6).map((_, node) => nodeName(scenario, node).length));
  const left = 8 + 0.6 * em * clamp(longestName, 5, width < 600 ? 7 : 14);
  const [right, duration] = [width - 1.6 * em, durationOf(plan) || 1];
  const x = makeScale([0, duration], [left, right]);
  const ticks = ticksOf(x, Math.max(2, Math.round((right - left) / (7 * em))));
  const [scheduleTop, stripsTop] = [1.7 * em, (1.7 + scheduleHeight(scenario.nodes.length)) * em];
  const height = stripsTop + (strips.length * STRIP_HEIGHT + 0.4) * em;

  return (
    <>
      <div class="timeline-sheet" style={{ height }}>
        <svg class="chart-drawing" width={width} height={height} aria-hidden="true">
          {ticks.map(({ value, text }) => (
            <>
              <text class="chart-middle" x={x(value)} y={em} children={`${text} s`} />
              <path class="chart-grid timeline-tick" d={`M${x(value)},${1.3 * em}V${height - 0.6 * em}`} />
            </>
          ))}
          <g transform={`translate(0,${scheduleTop})`}>
            <ScheduleLanes shown={shown} x={x} em={em} />
          </g>
          {plan.report?.violations.map(({ start, end }) => {
            const [from, to] = [x(clamp(start, 0, duration)), x(clamp(end, 0, duration))];
            return <path class="timeline-violation" d={`M${from},${scheduleTop - 3}H${to}`} />;
          })}
          {strips.map((strip, index) => (
            <g transform={`translate(0,${stripsTop + index * STRIP_HEIGHT * em})`}>
              <StripMarks strip={strip} x={x} em={em} />
            </g>
          ))}
        </svg>
        <Playhead shown={shown} x={x} />
      </div>
      {open && error && <Notice tone="warning">The graphs could not be drawn: {error.message}</Notice>}
    </>
  );
}
