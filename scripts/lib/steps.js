/** The steps that the npm scripts share. Modules that need npm packages are imported once those are installed. */
import { existsSync } from "node:fs";
import { findBrowser } from "./browser.js";
import { aptInstall, isDebian, isRoot } from "./debian.js";
import { installPackages, runPackage } from "./packages.js";
import { SetupError, step } from "./run.js";

/** @param {import("./wasm.js").Flavour} [flavour] */
export async function prepareWasm(flavour = "full") {
  await installPackages();
  await (await import("./wasm.js")).buildWasm(flavour);
}

/** @param {import("./wasm.js").Flavour} [flavour] */
export async function prepareSite(flavour = "full") {
  await prepareWasm(flavour);
  await step("Build the site in www/dist", async () => (await import("./site.js")).buildSite());
}

/** Makes sure that the tests have a browser: an installed one, Playwright's own, or Debian's. */
export async function prepareBrowser() {
  const { chromium } = await import("@playwright/test");
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  await step("Install Chromium", async () => {
    if (isDebian && isRoot) return aptInstall(["chromium"]);
    try {
      await runPackage("playwright", "playwright", ["install", "chromium"]);
    } catch {
      if (!isDebian) throw new SetupError("Install Chrome or Chromium, or set CHROMIUM_PATH to its program.");
      await aptInstall(["chromium"]);
    }
  });
}
