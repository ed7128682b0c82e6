/** The only code that runs the Wasm module. It answers one call at a time. */
import * as core from "../../pkg/skyharvest";
import type { Failure, Reply, Request } from "./protocol";

const functions = core as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
/** Only the starter module has this flag. It is raised just before a function that was left out traps. */
let leftOut: WebAssembly.Global | undefined;
const reply = (message: Reply): void => self.postMessage(message);

function describe(error: unknown): Failure {
  const { kind = "crash", message = String(error), problems = [] } = (error ?? {}) as Partial<Failure>;
  return { kind, message, problems };
}

function call(name: string, args: unknown[], callbacks: number[]): unknown {
  const exported = functions[name];
  if (!exported) throw new Error(`the Wasm module has no function ${name}`);
  for (const position of callbacks) {
    args[position] = (...values: unknown[]) => reply({ type: "callback", position, args: values });
  }
  return exported(...args);
}

self.onmessage = ({ data }: MessageEvent<Request>) => {
  if (data.type === "start") {
    leftOut = (core.initSync({ module: data.module }) as { left_out?: WebAssembly.Global }).left_out;
    return;
  }
  try {
    reply({ type: "result", value: call(data.name, data.args, data.callbacks) });
  } catch (error) {
    reply(leftOut?.value ? { type: "left-out" } : { type: "failure", failure: describe(error) });
  }
};

self.onmessageerror = () => {
  throw new Error("a message to the worker could not be read");
};
