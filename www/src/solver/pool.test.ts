import { expect, test, vi } from "vitest";
import { isCancelled } from "./errors";
import { Pool } from "./pool";
import { Thread } from "./thread";

const settle = () => new Promise((resolve) => setTimeout(resolve));

/** A pool of workers that answer only when the test tells them to. */
function setUp({ size = 1, spares = 0, module = () => Promise.resolve({}) } = {}) {
  const workers = [];
  const createWorker = () => {
    const worker = {
      calls: [],
      terminate: vi.fn(),
      postMessage: (request) => request.type === "call" && worker.calls.push(structuredClone(request)),
      reply: (data) => worker.onmessage({ data }),
    };
    workers.push(worker);
    return worker;
  };
  const spawn = () => new Thread(createWorker, module);
  return { pool: new Pool({ size, spares, spawn }), workers };
}

test("calls beyond the pool's size wait their turn, in order, and reuse the workers", async () => {
  const { pool, workers } = setUp({ size: 2 });
  const results = ["a", "b", "c", "d"].map((name) => pool.run(name, []));
  await settle();
  for (const [worker, value] of [
    [1, "B"],
    [1, "C"],
    [0, "A"],
    [1, "D"],
  ]) {
    workers[worker].reply({ type: "result", value });
    await settle();
  }
  expect(await Promise.all(results)).toEqual(["A", "B", "C", "D"]);
  expect(workers.map(({ calls }) => calls.map(({ name }) => name))).toEqual([["a"], ["b", "c", "d"]]);
});

test("cancelling ends the worker at once, silences it, and moves on to the spare", async () => {
  const { pool, workers } = setUp({ spares: 1 });
  const [controller, onStep] = [new AbortController(), vi.fn()];
  const first = pool.run("plan", [{}, onStep], controller.signal).catch(isCancelled);
  await settle();
  workers[0].reply({ type: "callback", position: 1, args: ["before"] });
  controller.abort();
  expect(workers[0].terminate).toHaveBeenCalled();
  workers[0].reply({ type: "callback", position: 1, args: ["after"] });
  expect(await first).toBe(true);
  expect(onStep.mock.calls).toEqual([["before"]]);
  void pool.run("next", []);
  await settle();
  expect(workers[1].calls).toHaveLength(1);
});

test("cancelling a queue starts no worker for the calls that were waiting", async () => {
  const { pool, workers } = setUp();
  const controller = new AbortController();
  const results = Array.from({ length: 8 }, () => pool.run("point", [], controller.signal).catch(isCancelled));
  await settle();
  controller.abort();
  expect(await Promise.all(results)).not.toContain(false);
  expect(workers).toHaveLength(1);
});

test("a refusal keeps the worker, and a crash replaces it", async () => {
  const { pool, workers } = setUp();
  const results = ["refused", "crashes", "works"].map((name) => pool.run(name, []).catch((error) => error));
  const problems = [{ field: "nodes", message: "add one" }];
  for (const failure of [
    { kind: "input", message: "no nodes", problems },
    { kind: "crash", message: "unreachable" },
  ]) {
    await settle();
    workers[0].reply({ type: "failure", failure });
  }
  await settle();
  workers[1].reply({ type: "result", value: 1 });
  expect(await Promise.all(results)).toMatchObject([{ kind: "input", problems }, { kind: "crash" }, 1]);
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a module that fails to load fails the call, and the next call tries again", async () => {
  const module = vi.fn(() => Promise.resolve({})).mockRejectedValueOnce(new Error("offline"));
  const { pool, workers } = setUp({ module });
  await expect(pool.run("first", [])).rejects.toThrow(/could not be loaded.*offline/);
  const second = pool.run("second", []);
  await settle();
  workers[1].reply({ type: "result", value: 2 });
  expect(await second).toBe(2);
});

test("a call that the starter cannot finish is repeated on the full module, and no step is seen twice", async () => {
  const module = vi.fn(() => Promise.resolve({}));
  const { pool, workers } = setUp({ module });
  const onStep = vi.fn();
  const result = pool.run("plan", ["scenario", onStep]);
  await settle();
  workers[0].reply({ type: "callback", position: 1, args: [1] });
  workers[0].reply({ type: "left-out" });
  await settle();
  for (const step of [1, 2]) workers[1].reply({ type: "callback", position: 1, args: [step] });
  workers[1].reply({ type: "result", value: "plan" });
  expect(await result).toBe("plan");
  expect(onStep.mock.calls).toEqual([[1], [2]]);
  expect(module.mock.calls).toEqual([[false], [true]]);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers[1].calls).toEqual(workers[0].calls);
});
