import { effect } from "@preact/signals";
import { durationOf } from "../state";
import type { Store } from "../state/store";

/** A longer flight is played fast enough to take this long, in seconds. */
const LONGEST_PLAY = 30;
/** The UAV crosses a few pixels a frame, so more frames would cost battery and show nothing. In milliseconds. */
const FRAME = 30;

/** Advances the playhead, round and round, while the store is playing. Returns the function that stops it. */
export function runPlayback({ playing, playhead, shown }: Store): () => void {
  return effect(() => {
    if (!playing.value) return;
    let last = performance.now();
    let frame = requestAnimationFrame(function advance(now) {
      frame = requestAnimationFrame(advance);
      if (now - last < FRAME) return;
      // A tab that was hidden carries on where it was.
      const elapsed = Math.min(now - last, 250) / 1000;
      last = now;
      const plan = shown.peek()?.plan;
      const duration = plan ? durationOf(plan) : 0;
      if (duration > 0) playhead.value = (playhead.peek() + elapsed * Math.max(1, duration / LONGEST_PLAY)) % duration;
    });
    return () => cancelAnimationFrame(frame);
  });
}
