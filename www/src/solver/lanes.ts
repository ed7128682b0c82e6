import { batch, batchSize } from "./calls";

/**
 * Calls `work` on each item, as many at once as there are workers, until `signal` aborts.
 *
 * Each worker is started first and no call ever queues, so the time that `work` takes is the solver's own.
 */
export async function inLanes<Item>(
  items: readonly Item[],
  signal: AbortSignal,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const lane = async (): Promise<void> => {
    // A worker that cannot start fails `work` too, which reports it.
    await batch("methods", [], { signal }).catch(() => undefined);
    for (const item of queue) if (!signal.aborted) await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(batchSize, items.length) }, lane));
}
