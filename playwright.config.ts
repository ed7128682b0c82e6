import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/lib/browser.js";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: ".cache/playwright",
  // WebGL in software already fills two cores.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 720 },
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
