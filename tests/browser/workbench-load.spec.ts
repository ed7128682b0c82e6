import { expect, test } from "./harness";
import { countWebGl, field, flown, paste, preset, settled, unfold, visit } from "./workbench";

test.use({ reducedMotion: "reduce", viewport: { width: 800, height: 480 } });

/** Makes each worker note the size of its Wasm memory, which every string that it returns is read from. */
function noteWasmMemory() {
  const decode = TextDecoder.prototype.decode;
  TextDecoder.prototype.decode = function (bytes) {
    self.wasmBytes = Math.max(self.wasmBytes ?? 0, bytes?.buffer?.byteLength ?? 0);
    return decode.call(this, bytes);
  };
}

test("200 replans leave memory flat", async ({ page, context }) => {
  await countWebGl(page);
  // A worker that a newer edit ends cannot be asked anything.
  page.on("worker", (worker) => worker.evaluate(noteWasmMemory).catch(() => undefined));
  await visit(page);
  await field(page, "preset").selectOption("rician-one");
  await unfold(page, "Mission");
  await settled(page);
  const session = await context.newCDPSession(page);

  const replan = (times) =>
    field(page, "mission.duration").evaluate(async (input, times) => {
      const score = document.querySelector(".score");
      for (let count = 0; count < times; count++) {
        const done = new Promise((resolve) => {
          const observer = new MutationObserver(
            () => score.dataset.status === "done" && resolve(observer.disconnect()),
          );
          observer.observe(score, { attributeFilter: ["data-status"] });
        });
        input.dispatchEvent(new KeyboardEvent("keydown", { key: count % 20 < 10 ? "ArrowUp" : "ArrowDown" }));
        await done;
      }
    }, times);

  async function measure() {
    await expect(page.locator(".score")).toContainText("No plan can beat");
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    await session.send("HeapProfiler.collectGarbage");
    const wasm = await Promise.all(
      page.workers().map((worker) => worker.evaluate(() => self.wasmBytes ?? 0).catch(() => 0)),
    );
    return {
      heap: (await session.send("Runtime.getHeapUsage")).usedSize,
      ...(await session.send("Memory.getDOMCounters")),
      buffers: await page.evaluate(() => window.gl.buffers),
      workers: wasm.length,
      wasm: Math.max(...wasm),
    };
  }

  // A proof takes more memory than a plan but returns no string, so its memory shows only after the next plan.
  await replan(20);
  await expect(page.locator(".score")).toContainText("No plan can beat");
  await replan(20);
  const before = await measure();
  await replan(200);
  const after = await measure();
  // The undo history fills and code is compiled meanwhile, so 10 kB a replan is allowed.
  expect(after.heap - before.heap).toBeLessThan(2e6);
  expect(after.buffers).toBe(before.buffers);
  expect(after.nodes).toBeLessThan(before.nodes + 100);
  expect(after.jsEventListeners).toBeLessThan(before.jsEventListeners + 50);
  expect(after.workers).toBeLessThanOrEqual(5);
  expect(before.wasm).toBeGreaterThan(0);
  expect(after.wasm).toBeLessThan(before.wasm + 2e6);
});

test("50 nodes among 500 buildings are planned and drawn", async ({ page }) => {
  const city = preset("two-buildings");
  const buildings = Array.from({ length: 500 }, (_, index) => ({
    x: 25 + 50 * (index % 25),
    y: 25 + 50 * Math.floor(index / 25),
    width: 24,
    length: 28,
    height: 10 + ((index * 37) % 50),
  }));
  const nodes = Array.from({ length: 50 }, (_, index) => ({ x: 50 * ((index * 7) % 26), y: 50 * ((index * 11) % 21) }));
  await visit(page);
  await paste(page, {
    ...city,
    nodes,
    buildings,
    uav: { ...city.uav, end: [1250, 1000, 30], max_speed: 20 },
    mission: { goal: "max_min_rate", duration: 400 },
  });
  await settled(page);
  await expect(page.locator(".score")).toContainText("Valid");
  await expect(page.locator("[data-handle^=nodes]")).toHaveCount(50);
  // No plan beats hovering 30 m over each node for a fiftieth of the time; a fair one gets well over half of that.
  const ceiling = Math.log2(1 + 1e10 / 900) / 50;
  const rate = Number(await flown(page).innerText());
  expect(rate).toBeGreaterThan(0.6 * ceiling);
  expect(rate).toBeLessThan(ceiling);
});
