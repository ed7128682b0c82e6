/** Tests run against the built site, served from a sub-folder. Open it with `page.goto("./#/lessons")`. */
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type BrowserContext, type Page } from "@playwright/test";
import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "../../scripts/lib/run.js";
import { serve } from "../../scripts/lib/serve.js";

export { expect, ROOT };

/** Collects what no test may cause: uncaught errors, breaches of the security policy and requests to other hosts. */
export function watchForFaults(context: BrowserContext): string[] {
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  context.on("request", (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith("http") && hostname !== "127.0.0.1") faults.push(`request to ${request.url()}`);
  });
  return faults;
}

export const test = base.extend<{ faults: string[] }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve({ prefix: "/courses/uav/" });
      await use(server.url);
      server.stop();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  faults: [
    async ({ context }, use) => {
      const faults = watchForFaults(context);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** Runs the native command, as `cargo test` built it, and parses the JSON that it prints. */
export function native(...args: string[]) {
  const command = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/skyharvest");
  const { stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28 });
  if (error || !stdout) throw new Error(`skyharvest ${args.join(" ")} printed nothing: ${error ?? stderr}`);
  return JSON.parse(stdout);
}

/** Fails on any serious or critical finding of axe-core. */
export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" | ")}`)).toEqual([]);
}
