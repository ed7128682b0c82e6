/** Takes screenshots of the built site, wide and narrow, light and dark. */
import { chromium } from "@playwright/test";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { launchOptions } from "./lib/browser.js";
import { main } from "./lib/run.js";
import { serve } from "./lib/serve.js";

const USAGE = `node scripts/screenshot.js [ROUTE...] [options]
  ROUTE           such as '#/lessons' (default: the workbench)
  --views LIST    WIDTHxHEIGHT-THEME,... (default: 1440x900-light,390x844-dark)
  --wait CSS      wait for this selector first
  --pause MS      then wait this long (default: 1500)
  --do FILE       a module whose default export, async (page) => {}, runs before the picture is taken
  --full          the whole length of a page that scrolls
  --out FOLDER    (default: .cache/screenshots)`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    views: { type: "string", default: "1440x900-light,390x844-dark" },
    wait: { type: "string" },
    pause: { type: "string", default: "1500" },
    do: { type: "string" },
    full: { type: "boolean" },
    out: { type: "string", default: ".cache/screenshots" },
    help: { type: "boolean" },
  },
});

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} url
 * @param {string} view
 */
async function photograph(browser, url, view) {
  const [width = 1440, height = 900] = view.match(/\d+/g)?.map(Number) ?? [];
  const page = await browser.newPage({
    viewport: { width, height },
    colorScheme: view.endsWith("dark") ? "dark" : "light",
    hasTouch: width < 600,
    serviceWorkers: "block",
  });
  page.on("pageerror", (error) => console.error(error));
  page.on("console", (message) => message.type() === "error" && console.error(message.text()));
  await page.goto(url);
  if (values.wait) await page.waitForSelector(values.wait);
  await page.waitForTimeout(Number(values.pause));
  if (values.do) await (await import(pathToFileURL(values.do).href)).default(page);
  if (values.full) {
    const hidden = await page.locator("main").evaluate((content) => content.scrollHeight - content.clientHeight);
    await page.setViewportSize({ width, height: height + hidden });
    await page.waitForTimeout(Number(values.pause));
  }
  const name = new URL(url).hash.match(/\w+/g)?.join("-").slice(0, 40) ?? "workbench";
  const file = path.resolve(values.out, `${name}-${view}.png`);
  await page.screenshot({ path: file });
  await page.close();
  console.log(file);
}

main(async () => {
  if (values.help) return console.log(USAGE);
  mkdirSync(values.out, { recursive: true });
  const server = await serve();
  const browser = await chromium.launch(launchOptions());
  try {
    for (const route of positionals.length > 0 ? positionals : [""]) {
      for (const view of values.views.split(",")) await photograph(browser, server.url + route, view);
    }
  } finally {
    await browser.close();
    server.stop();
  }
});
