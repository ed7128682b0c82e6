import { gzipSync } from "node:zlib";
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, native, ROOT, test } from "./harness";
import { expectDuration, flownRate, linkTo, preset, setDuration, STILL } from "./work";

test.use({ contextOptions: STILL, viewport: STILL.viewport });

test("the first plan comes from a worker, matches the native command, and needs under 1 MB", async ({ page, site }) => {
  await page.addInitScript(() => {
    WebAssembly.Instance =
      WebAssembly.instantiate =
      WebAssembly.instantiateStreaming =
        () => {
          throw new Error("the main thread must not run the solver");
        };
  });
  // The full module, which the bound then asks for, is held back until the plan is on show.
  const FULL = /skyharvest_bg[^/]*\.wasm$/;
  let release = () => {};
  const planned = new Promise<void>((resolve) => (release = resolve));
  await page.route(FULL, (route) => planned.then(() => route.continue()));
  const files = new Set<string>();
  page.on("request", (request) => {
    if (request.url().startsWith(site) && !FULL.test(request.url())) files.add(request.url().slice(site.length));
  });
  await page.goto("./");
  await expect(page.locator(".score[data-status=done]")).toBeVisible();
  release();
  const shown = await flownRate(page);

  const { report } = native("plan", "scenarios/rician-four.json");
  expect(Math.abs(shown - report.min_rate)).toBeLessThan(0.001);

  const sizes = [...files].map(
    (file) => gzipSync(readFileSync(path.join(ROOT, "www/dist", file || "index.html"))).length,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`The first plan needs ${total} bytes gzipped, in ${files.size} files.`);
  expect([...files].some((file) => file.endsWith(".wasm"))).toBe(true);
  expect(total).toBeLessThanOrEqual(1_000_000);

  // A published method is not in the starter module, so this goes through the full one.
  await page.locator('select[name="method"]').selectOption("rician-los");
  const published = native("plan", "scenarios/rician-four.json", "--method", "rician-los").report;
  expect(Math.abs((await flownRate(page)) - published.min_rate)).toBeLessThan(0.001);
});

test("when a worker crashes the page says so, and plans the same scenario again", async ({ page }) => {
  await page.goto(`./${linkTo({ scenario: preset("rician-one") })}`);
  const before = await flownRate(page);
  await setDuration(page, 40);
  await expect.poll(() => flownRate(page)).toBeGreaterThan(before);
  // An edit replaces a worker that is still proving the bound, so wait until all are idle.
  await expect(page.getByText(/No plan can beat/).first()).toBeVisible();

  // The first worker to report a step from now on traps, as it would on a panic, and tells the others not to.
  const sabotage = () => {
    const [post, channel] = [self.postMessage, new BroadcastChannel("trapped")];
    channel.onmessage = () => (self.postMessage = post);
    self.postMessage = (reply) => {
      if (reply.type !== "callback") return post(reply);
      channel.postMessage(true);
      throw new WebAssembly.RuntimeError("unreachable");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(sabotage)));
  await setDuration(page, 26);
  await expect(page.getByText(/solver crashed/i)).toBeVisible();
  await expectDuration(page, 26);
  await expect.poll(() => flownRate(page)).toBe(before);
});

test("a solver that fails to download is reported, and fetched again on request", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await page.goto("./");
  await expect(page.getByText(/solver could not be loaded/).first()).toBeVisible();
  // A plain file host may not know Wasm's media type either.
  await page.route("**/*.wasm", async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await page.getByRole("button", { name: "Plan again" }).click();
  expect(await flownRate(page)).toBeGreaterThan(0);
});
