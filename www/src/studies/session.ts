import { batch as together, signal } from "@preact/signals";
import { inLanes } from "../solver/lanes";
import { batch, isCancelled, query, type Run, type Study, type StudyPoint } from "../solver";
import { errorMessage } from "../ui";

/** The least time between two redraws while results arrive, in milliseconds. It grows with the number of runs. */
const REDRAW_MS = 150;

/** One study being run on the pool of workers. It can be stopped, and carried on from where it was. */
export class Session {
  readonly running = signal(false);
  readonly done = signal(0);
  readonly total = signal(0);
  readonly points = signal<readonly StudyPoint[]>([]);
  /** Why it cannot go on. */
  readonly failure = signal<string | null>(null);

  private readonly results: (Run | undefined)[] = [];
  private abort = new AbortController();
  private redraw: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly study: Study) {}

  /** The runs made so far, in the study's order. */
  get runs(): Run[] {
    return this.results.filter((run) => run !== undefined);
  }

  /** Makes every run that has not been made. */
  async start(): Promise<void> {
    const { signal } = (this.abort = new AbortController());
    this.running.value = true;
    this.failure.value = null;
    try {
      const gaps = await query("studyRuns", this.study);
      this.total.value = gaps.length;
      const due = [...gaps.entries()].filter(([index]) => !this.results[index]);
      await inLanes(due, signal, ([index, gap]) => this.make(index, gap, signal));
      await this.summarise();
    } catch (error) {
      this.failure.value = errorMessage(error);
    }
    if (signal === this.abort.signal) this.running.value = false;
  }

  stop(): void {
    this.abort.abort();
  }

  private async make(index: number, gap: Run, signal: AbortSignal): Promise<void> {
    try {
      this.results[index] = await batch("runStudy", [this.study, index], { signal });
    } catch (error) {
      if (isCancelled(error)) return;
      this.results[index] = { ...gap, note: errorMessage(error) };
    }
    // The last summary, in `start`, reports a failure.
    this.redraw ??= setTimeout(() => void this.summarise().catch(() => undefined), REDRAW_MS + this.done.peek() / 10);
  }

  private async summarise(): Promise<void> {
    clearTimeout(this.redraw);
    this.redraw = undefined;
    const runs = this.runs;
    const points = await query("summariseStudy", this.study, runs);
    together(() => {
      this.points.value = points;
      this.done.value = runs.length;
    });
  }
}
