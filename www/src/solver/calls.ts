import { compiledModule } from "./module";
import { Pool } from "./pool";
import type { ArgumentsOf, ExportName, ResultOf } from "./protocol";
import { Thread } from "./thread";
// Inlined, so that replacing a worker never needs the network.
import SolverWorker from "./worker?worker&inline";

export interface CallOptions {
  /** Aborting ends the worker at once. The call then rejects with an error that `isCancelled` recognises. */
  signal?: AbortSignal;
}

/** How many `batch` calls run at once: one core is left for the page. */
export const batchSize = Math.max(2, Math.min(8, (globalThis.navigator?.hardwareConcurrency ?? 2) - 1));

const spawn = (): Thread => new Thread(() => new SolverWorker(), compiledModule);
const queries = new Pool({ size: 1, spares: 0, spawn });
const solves = new Pool({ size: 3, spares: 1, spawn });
const batches = new Pool({ size: batchSize, spares: 0, spawn });

/** Downloads and compiles the module ahead of the first call: all of it, or only what the first plan needs. */
export async function preload({ full }: { full: boolean }): Promise<void> {
  await compiledModule(full);
}

/** Calls an export that answers within milliseconds, on a worker that no solve ever blocks. */
export function query<Name extends ExportName>(name: Name, ...args: ArgumentsOf<Name>): Promise<ResultOf<Name>> {
  return queries.run(name, args) as Promise<ResultOf<Name>>;
}

/**
 * Calls a slow export that the user is waiting for. A function among `args` is called back as the worker reports;
 * what it returns is ignored.
 */
export function solve<Name extends ExportName>(
  name: Name,
  args: ArgumentsOf<Name>,
  { signal }: CallOptions = {},
): Promise<ResultOf<Name>> {
  return solves.run(name, args, signal) as Promise<ResultOf<Name>>;
}

/** Like `solve`, for one job of many. Submit them all: they queue for the cores, and never hold up `solve`. */
export function batch<Name extends ExportName>(
  name: Name,
  args: ArgumentsOf<Name>,
  { signal }: CallOptions = {},
): Promise<ResultOf<Name>> {
  return batches.run(name, args, signal) as Promise<ResultOf<Name>>;
}
