import { cancelled, crash, SolverError } from "./errors";
import type { Reply, Request } from "./protocol";

interface Call {
  name: string;
  args: unknown[];
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
  /** How many callbacks have been passed on. A call is deterministic, so when it is repeated that many are skipped. */
  delivered: number;
}

/** One worker. Once it has crashed or been stopped it is never used again: its memory cannot be trusted. */
export class Thread {
  alive = true;
  private worker!: Worker;
  private started!: Promise<void>;
  private current: Call | undefined;
  private received = 0;

  constructor(
    private readonly createWorker: () => Worker,
    private readonly module: (full: boolean) => Promise<WebAssembly.Module>,
  ) {
    this.start(false);
  }

  /** Calls an export. The thread must be alive and have no other call under way. */
  call(name: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => this.send({ name, args, resolve, reject, delivered: 0 }));
  }

  /** Ends the worker at once, wherever it is, and fails the call under way. */
  stop(reason: Error = cancelled()): void {
    this.alive = false;
    this.worker.terminate();
    this.finish()?.reject(reason);
  }

  private start(full: boolean): void {
    this.worker = this.createWorker();
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onmessageerror = () => this.stop(crash("its answer could not be read"));
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.stop(crash(event.message || "its worker did not start"));
    };
    this.started = this.module(full)
      .then((module) => this.post({ type: "start", module }))
      .catch((error: unknown) => {
        const message = `The solver could not be loaded (${String(error)}). Check the connection and try again.`;
        this.stop(new SolverError({ kind: "crash", message, problems: [] }));
      });
  }

  private send(call: Call): void {
    const callbacks = call.args.flatMap((value, position) => (typeof value === "function" ? [position] : []));
    const args = call.args.map((value) => (typeof value === "function" ? undefined : value));
    this.current = call;
    this.received = 0;
    this.started
      .then(() => this.post({ type: "call", name: call.name, args, callbacks }))
      .catch((error: unknown) => this.stop(crash(String(error))));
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
    const call = this.current;
    if (!call) return;
    if (reply.type === "callback") {
      if (++this.received <= call.delivered) return;
      call.delivered = this.received;
      (call.args[reply.position] as (...args: unknown[]) => void)(...reply.args);
    } else if (reply.type === "result") {
      this.finish()?.resolve(reply.value);
    } else if (reply.type === "left-out") {
      this.worker.terminate();
      this.start(true);
      this.send(call);
    } else if (reply.failure.kind === "crash") {
      this.stop(crash(reply.failure.message));
    } else {
      this.finish()?.reject(new SolverError(reply.failure));
    }
  }
}
