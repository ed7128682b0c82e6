import { cancelled, crash, SolverError } from "./errors";
import type { Reply, Request } from "./protocol";

interface Call {
  args: unknown[];
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** One worker. Once it has crashed or been stopped it is never used again: its memory cannot be trusted. */
export class Thread {
  alive = true;
  private current: Call | undefined;
  private readonly started: Promise<void>;

  constructor(
    private readonly worker: Worker,
    module: Promise<WebAssembly.Module>,
  ) {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onmessageerror = () => this.stop(crash("its answer could not be read"));
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(crash(event.message || "its worker did not start"));
    };
    this.started = module
      .then((compiled) => this.post({ type: "start", module: compiled }))
      .catch((error: unknown) => {
        const message = `The solver could not be loaded (${String(error)}). Check the connection and try again.`;
        this.stop(new SolverError({ kind: "crash", message, problems: [] }));
      });
  }

  /** Calls an export. The thread must be alive and have no other call under way. */
  call(name: string, args: unknown[]): Promise<unknown> {
    const callbacks = args.flatMap((value, position) => (typeof value === "function" ? [position] : []));
    const plain = args.map((value) => (typeof value === "function" ? undefined : value));
    return new Promise((resolve, reject) => {
      this.current = { args, resolve, reject };
      this.started
        .then(() => this.post({ type: "call", name, args: plain, callbacks }))
        .catch((error: unknown) => this.stop(crash(String(error))));
    });
  }

  /** Ends the worker at once, wherever it is, and fails the call under way. */
  stop(reason: Error = cancelled()): void {
    this.alive = false;
    this.worker.terminate();
    this.finish()?.reject(reason);
  }

  private post(request: Request): void {
    if (this.alive) this.worker.postMessage(request);
  }

  private finish(): Call | undefined {
    const call = this.current;
    this.current = undefined;
    return call;
  }

  private receive(reply: Reply): void {
    if (reply.type === "callback") {
      const callback = this.current?.args[reply.position] as ((...args: unknown[]) => void) | undefined;
      callback?.(...reply.args);
    } else if (reply.type === "result") {
      this.finish()?.resolve(reply.value);
    } else if (reply.failure.kind === "crash") {
      this.stop(crash(reply.failure.message));
    } else {
      this.finish()?.reject(new SolverError(reply.failure));
    }
  }
}
