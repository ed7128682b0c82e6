/** Builds www/dist from the page's sources and the built Wasm module. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "vite";
import { generateSW } from "workbox-build";
import { ROOT } from "./run.js";
import { DIST } from "./serve.js";
import { singleFile } from "./single-file.js";
import { loadWasm } from "./wasm.js";

const SINGLE_FILE = "skyharvest.html";

/**
 * Writes the service worker that keeps a copy of every file of the site in `folder`.
 * @param {string} folder
 */
export async function writeServiceWorker(folder) {
  const { warnings } = await generateSW({
    swDest: path.join(folder, "sw.js"),
    globDirectory: folder,
    globPatterns: ["**/*"],
    globIgnores: [SINGLE_FILE],
    maximumFileSizeToCacheInBytes: 20e6,
    // These carry a hash in their names, so the copy can come from the browser's cache instead of a second download.
    dontCacheBustURLsMatching: /^assets\//,
    // Course platforms add their own query parameters to links.
    ignoreURLParametersMatching: [/./],
    cacheId: "skyharvest",
    clientsClaim: true,
    cleanupOutdatedCaches: true,
    inlineWorkboxRuntime: true,
    sourcemap: false,
    mode: "production",
  });
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
}

export async function buildSite() {
  await build({ configFile: path.join(ROOT, "vite.config.ts"), logLevel: "warn" });
  const schema = (await loadWasm()).scenarioSchema();
  writeFileSync(path.join(DIST, "scenario.schema.json"), `${JSON.stringify(schema, null, 2)}\n`);
  writeFileSync(path.join(DIST, SINGLE_FILE), await singleFile());
  await writeServiceWorker(DIST);
}
