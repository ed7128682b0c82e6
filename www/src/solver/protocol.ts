import type * as core from "../../pkg/skyharvest";

type Exports = Omit<typeof core, "default" | "initSync">;

/** The name of a function that the Wasm module exports. */
export type ExportName = keyof Exports;
export type ArgumentsOf<Name extends ExportName> = Exports[Name] extends (...args: infer A) => unknown ? A : never;
export type ResultOf<Name extends ExportName> = Exports[Name] extends (...args: never[]) => infer R ? R : never;

/** Why a call failed. `crash` is the worker's own failure; the other kinds come from the core. */
export interface Failure {
  kind: "input" | "unsupported" | "no_plan" | "crash";
  message: string;
  problems: core.Problem[];
}

/** Functions cannot be posted, so `callbacks` lists the positions in `args` where the worker puts its own. */
export type Request =
  { type: "start"; module: WebAssembly.Module } | { type: "call"; name: string; args: unknown[]; callbacks: number[] };

export type Reply =
  | { type: "callback"; position: number; args: unknown[] }
  | { type: "result"; value: unknown }
  /** The call reached a function that the starter module leaves out. */
  | { type: "left-out" }
  | { type: "failure"; failure: Failure };
