import { cancelled } from "./errors";
import type { Thread } from "./thread";

/** Wasm memory never shrinks, so workers that have rested this long are ended to give it back. */
const REST_MS = 30_000;

export interface PoolSettings {
  /** How many calls run at once. The rest wait, in order. */
  size: number;
  /** How many workers to keep started and idle, so that the call after a cancelled one begins without delay. */
  spares: number;
  spawn: () => Thread;
}

/** Runs calls on a limited number of workers, replacing any that is cancelled or crashes. */
export class Pool {
  private idle: Thread[] = [];
  private running = 0;
  private readonly waiting = new Set<() => void>();
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly settings: PoolSettings) {}

  async run(name: string, args: unknown[], signal?: AbortSignal): Promise<unknown> {
    await this.turn(signal);
    let thread: Thread | undefined;
    const stop = (): void => thread?.stop();
    signal?.addEventListener("abort", stop);
    try {
      if (signal?.aborted) throw cancelled();
      thread = this.take();
      return await thread.call(name, args);
    } finally {
      signal?.removeEventListener("abort", stop);
      this.release(thread);
    }
  }

  private turn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(begin);
        reject(cancelled());
      };
      const begin = (): void => {
        this.waiting.delete(begin);
        signal?.removeEventListener("abort", leave);
        this.running += 1;
        resolve();
      };
      if (signal?.aborted) return leave();
      if (this.running < this.settings.size) return begin();
      this.waiting.add(begin);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }

  private take(): Thread {
    this.idle = this.idle.filter((thread) => thread.alive);
    const thread = this.idle.pop() ?? this.settings.spawn();
    while (this.idle.length < this.settings.spares) this.idle.push(this.settings.spawn());
    return thread;
  }

  private release(thread: Thread | undefined): void {
    if (thread?.alive) this.idle.push(thread);
    this.running -= 1;
    const [next] = this.waiting;
    next?.();
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.idle.splice(1).forEach((rested) => rested.stop()), REST_MS);
  }
}
