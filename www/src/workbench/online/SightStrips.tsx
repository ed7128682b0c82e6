import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Flight, Scenario } from "../../solver";
import { durationOf, nodeName, store } from "../../state";
import { nodeColor } from "../../ui";

type Times = readonly [start: number, end: number];

/** A path of one rectangle for each stretch of time. */
const bars = (times: readonly Times[], top: number, height: number): string =>
  times.map(([start, end]) => `M${start},${top}H${end}v${height}H${start}Z`).join("");

/** Its own component, since it alone changes with every frame. */
function Playhead(): JSX.Element {
  const time = useComputed(() => store.playhead.value);
  return <line x1={time} x2={time} y1={0} y2={1} />;
}

function State({ hidden }: { hidden: readonly Times[] }): JSX.Element {
  const time = store.playhead.value;
  const isHidden = hidden.some(([start, end]) => start <= time && time <= end);
  return <span class={isHidden ? "online-blocked" : "online-clear"}>{isHidden ? "blocked" : "in sight"}</span>;
}

/** For each node over the flight: when buildings hide it, when it talks, and its state at the playhead. */
export function SightStrips({ scenario, flight }: { scenario: Scenario; flight: Flight }): JSX.Element {
  const turns = useMemo(
    () =>
      flight.hidden.map((_, index) =>
        flight.plan.transmissions.filter(({ node }) => node === index).map(({ start, end }): Times => [start, end]),
      ),
    [flight],
  );
  return (
    <figure class="online-strips">
      <figcaption class="muted">Over the flight: grey while buildings hide a node, coloured while it talks</figcaption>
      {flight.hidden.map((hidden, index) => (
        <div class="online-strip" data-node={index}>
          <span>{nodeName(scenario, index)}</span>
          <svg viewBox={`0 0 ${durationOf(flight.plan)} 1`} preserveAspectRatio="none" aria-hidden="true">
            <path class="online-shadow" d={bars(hidden, 0, 1)} />
            <path fill={nodeColor(index)} d={bars(turns[index] ?? [], 0.28, 0.44)} />
            <Playhead />
          </svg>
          <State hidden={hidden} />
        </div>
      ))}
    </figure>
  );
}
