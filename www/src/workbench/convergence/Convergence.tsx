import "./Convergence.css";
import { ChevronLeft, ChevronRight, Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Step } from "../../solver";
import { store } from "../../state";
import { resultOf, unitOf } from "../../state/goal";
import { useStepper } from "../../state/stepper";
import { Button, formatNumber, formatQuantity, IconButton, Slider } from "../../ui";
import { LineChart, type Series } from "../../charts/LineChart";
import { seriesColor } from "../../charts/palette";
import { clamp } from "../../charts/scales";
import { NodeRates } from "../panels/NodeRates";
import { SearchStatus } from "../panels/SearchStatus";
import { AlgorithmCard } from "./AlgorithmCard";
import { fallsShort } from "./cards";

/** A replay shows each step for this long, or less if the whole would outlast `LONGEST_REPLAY_MS`. */
const STEP_MS = 600;
const LONGEST_REPLAY_MS = 15_000;

const NO_STEPS: readonly Step[] = [];

/** The objective as one line, and a set of markers for each block. */
function seriesOf(steps: readonly Step[]): Series[] {
  const points = steps.map((step, x) => ({
    x,
    y: step.objective,
    hollow: fallsShort(step),
    note: `Iteration ${step.iteration}`,
  }));
  const blocks = [...new Set(steps.map(({ block }) => block))].map((block, index) => ({
    label: block,
    color: seriesColor(index),
    points: points.filter(({ x }) => steps[x]?.block === block),
    line: false,
    markers: index,
  }));
  return [{ label: "Objective", color: "var(--border-strong)", points, quiet: true }, ...blocks];
}

/** The method's objective after each block, with a scrubber that shows that step in the scene and on its card. */
export function Convergence(): JSX.Element {
  // Until a new run reports, the steps are those of another scenario or method.
  const steps = store.superseded.value || store.outdated.value ? NO_STEPS : store.steps.value;
  const replayed = store.replayStep.value;
  const [replaying, setReplaying] = useState(false);
  const series = useMemo(() => seriesOf(steps), [steps]);
  const last = steps.length - 1;
  const index = Math.min(replayed ?? last, last);

  // With the scrubber out of sight, nothing would say that the scene shows an old step.
  useEffect(() => () => void (store.replayStep.value = null), []);
  useEffect(() => {
    if (!replaying) return;
    if (replayed === null) return setReplaying(false);
    const advance = (): void => void (store.replayStep.value = replayed < last ? replayed + 1 : null);
    const timer = setTimeout(advance, Math.min(STEP_MS, LONGEST_REPLAY_MS / steps.length));
    return () => clearTimeout(timer);
  }, [replaying, replayed, last]);

  const step = steps[index];
  useStepper({
    caption: !step ? "No steps yet" : replayed === null ? "The final plan" : `Step ${index} of ${last}: ${step.block}`,
    // Past the last step comes the plan as flown, and from there a step on starts again.
    move(by) {
      const next = replayed === null && by === 1 ? 0 : (replayed ?? last + 1) + by;
      show(next);
      if (next > last) store.replayStep.value = null;
    },
  });

  function show(next: number): void {
    setReplaying(false);
    store.flight.value = null;
    store.replayStep.value = clamp(Math.round(next), 0, last);
  }

  function toggleReplay(): void {
    if (!replaying) show(index < last ? index : 0);
    setReplaying(!replaying);
  }

  const { goal } = store.settled.value.mission;
  const unit = unitOf(goal);
  const report = store.status.value === "done" ? store.result.value?.plan.report : undefined;
  const flown = report && resultOf(report, goal);
  const rules =
    flown === undefined ? [] : [{ y: flown, label: `As flown: ${formatNumber(flown, 4)}`, right: goal === "min_time" }];
  const table = () => [
    ["Step", "Iteration", "Block", `Objective (${unit})`],
    ...steps.map(({ iteration, block, objective }, at) => [at, iteration, block, objective]),
  ];

  return (
    <section class="convergence" aria-label="Convergence">
      {step ? (
        <>
          <LineChart
            title="Convergence"
            x={{ label: "Step", integer: true }}
            y={{ label: "The method’s own objective", unit }}
            series={series}
            rules={rules}
            cursor={index}
            onCursor={show}
            table={table}
            keys={{ hollow: "demand not met" }}
            height={136}
          />
          <div class="convergence-controls">
            <IconButton
              icon={replaying ? Pause : Play}
              label={replaying ? "Pause replay" : "Replay"}
              onClick={toggleReplay}
            />
            <IconButton icon={ChevronLeft} label="Previous step" onClick={() => show(index - 1)} />
            <Slider
              label="Solver step"
              hideLabel
              min={0}
              max={last}
              value={index}
              format={() => `Step ${index} of ${last}: ${step.block}`}
              onChange={show}
            />
            <IconButton icon={ChevronRight} label="Next step" onClick={() => show(index + 1)} />
            <Button small disabled={replayed === null} onClick={() => (store.replayStep.value = null)}>
              Final plan
            </Button>
          </div>
          <StepFacts step={step} before={steps[index - 1]} place={`${index} of ${last}`} unit={unit} />
        </>
      ) : (
        <p class="convergence-empty muted">The solver’s steps appear here as it runs.</p>
      )}
      <div class="convergence-card" tabIndex={0}>
        <AlgorithmCard steps={steps} index={index} />
        <NodeRates />
        <SearchStatus always />
      </div>
    </section>
  );
}

/** A step's details under the letters that the card gives them. */
const DETAILS: Record<string, string> = { penalty: "Penalty η", slack: "Slack ρ", sharpness: "Sharpness a" };

function StepFacts({ step, before, place, unit }: { step: Step; before?: Step; place: string; unit: string }) {
  const change = before ? step.objective - before.objective : 0;
  const sign = change > 0 ? "+" : "";
  const facts = [
    ["Step", place],
    ["Iteration", String(step.iteration)],
    ["Objective", formatQuantity(step.objective, unit, 4)],
    ["Change", before ? sign + formatNumber(change, 2) : "–"],
    ...Object.entries(step.details)
      .filter(([name, values]) => values.length === 1 && (name !== "margin" || values[0] !== 0))
      .map(([name, [value]]) => [DETAILS[name] ?? name.replaceAll("_", " "), formatNumber(value)]),
  ];
  return (
    <dl class="convergence-facts">
      {facts.map(([name, value]) => (
        <div data-fact={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
