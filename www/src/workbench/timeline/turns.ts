import { clamp } from "../../charts/scales";
import { durationOf } from "../../state/flightpath";
import { nodeName } from "../../state/items";
import type { Stepper } from "../../state/stepper";
import type { Store } from "../../state/store";
import { formatNumber } from "../../ui/format";
import { turnsOf } from "./strips";

/** A node's transmissions make one turn if less than this share of the flight lies between them. */
const PAUSE = 0.01;

/** Steps through a flight: its start, the middle of each node's turn to talk, and its end. */
export function flightStepper({ shown, playhead, playing }: Store): Stepper {
  if (!shown.value) return { caption: "No plan yet", move: () => undefined };
  const { scenario, plan } = shown.value;
  const [duration, time] = [durationOf(plan), playhead.value];
  const turns = turnsOf(plan.transmissions, PAUSE * duration);
  const stops = [0, ...turns.map(({ start, end }) => (start + end) / 2), duration];
  const index = turns.findIndex(({ start, end }) => start <= time && time < end);
  const turn = time > 0 ? turns[index] : undefined;
  return {
    caption: turn
      ? `Turn ${index + 1} of ${turns.length}: ${nodeName(scenario, turn.node)} talks for ${formatNumber(turn.end - turn.start)} s`
      : scenario.name || "Untitled",
    move(steps) {
      const from = steps > 0 ? stops.findLastIndex((stop) => stop <= time) : stops.filter((stop) => stop < time).length;
      playing.value = false;
      playhead.value = stops[clamp(from + steps, 0, stops.length - 1)] ?? 0;
    },
  };
}
