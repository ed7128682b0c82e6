/** The page's only way to the Wasm core. Every export is called by name, typed from the generated declarations. */
export type * from "../../pkg/skyharvest";
export { batch, batchSize, preload, query, solve, type CallOptions } from "./calls";
export { isCancelled, SolverError } from "./errors";
export type { ArgumentsOf, ExportName, ResultOf } from "./protocol";
export { useQuery, type QueryState } from "./useQuery";
