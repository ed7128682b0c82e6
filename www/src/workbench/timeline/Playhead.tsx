// The parts of the timeline that follow the playhead, kept small since they are redrawn at every frame.
import type { JSX } from "preact";
import { durationOf, nodeName, servedAt, store, type Shown } from "../../state";
import { formatNumber, nodeColor } from "../../ui";
import { clamp, type Scale } from "../../charts/scales";

/** A time to the same number of decimals throughout a flight, so that the text keeps still. */
const clockText = (time: number, duration: number): string => time.toFixed(duration < 10 ? 2 : duration < 1000 ? 1 : 0);

function seek(time: number, duration: number): void {
  store.playing.value = false;
  store.playhead.value = clamp(time, 0, duration);
}

/** The time, and who is talking. */
export function Clock({ shown: { scenario, plan } }: { shown: Shown }): JSX.Element {
  const duration = durationOf(plan);
  const time = Math.min(store.playhead.value, duration);
  const node = servedAt(plan, time);
  return (
    <>
      <span class="timeline-clock">
        <b>{clockText(time, duration)}</b> / {formatNumber(duration)} s
      </span>
      <span class="timeline-served">
        {node !== undefined && <i style={{ background: nodeColor(node) }} />}
        <span>{node === undefined ? "Silent" : nodeName(scenario, node)}</span>
      </span>
    </>
  );
}

/** A slider that covers the whole timeline. Page Up and Page Down go from one transmission to the next. */
export function Playhead({ shown: { scenario, plan }, x }: { shown: Shown; x: Scale }): JSX.Element {
  const duration = durationOf(plan);
  const time = clamp(store.playhead.value, 0, duration);
  const node = servedAt(plan, time);

  function onPointer(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.type === "pointerdown" && event.button === 0) event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    seek(x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left), duration);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const stride = duration / (event.shiftKey ? 10 : 100);
    const starts = plan.transmissions.map(({ start }) => start).sort((a, b) => a - b);
    const next = {
      ArrowLeft: time - stride,
      ArrowDown: time - stride,
      ArrowRight: time + stride,
      ArrowUp: time + stride,
      PageDown: starts.findLast((start) => start < time) ?? 0,
      PageUp: starts.find((start) => start > time) ?? duration,
      Home: 0,
      End: duration,
    }[event.key];
    if (next !== undefined) seek(next, duration);
    else if (event.key === " ") togglePlaying(duration);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      class="timeline-slider"
      role="slider"
      tabIndex={0}
      aria-label="Time in the flight"
      aria-valuemin={0}
      aria-valuemax={duration}
      aria-valuenow={Number(time.toPrecision(6))}
      aria-valuetext={`${clockText(time, duration)} s, ${node === undefined ? "silent" : nodeName(scenario, node)}`}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onKeyDown={onKeyDown}
    >
      <div class="timeline-playhead" style={{ transform: `translateX(${x(time)}px)` }} />
    </div>
  );
}

/** Plays or pauses. Playing from the end starts again. */
export function togglePlaying(duration: number): void {
  if (!store.playing.value && store.playhead.value >= duration) store.playhead.value = 0;
  store.playing.value = !store.playing.value;
}
