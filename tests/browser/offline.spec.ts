import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { DIST, serve } from "../../scripts/lib/serve.js";
import { writeServiceWorker } from "../../scripts/lib/site.js";
import { expect, test } from "./harness";
import { expectDuration, flownRate, linkTo, preset, setDuration, STILL } from "./work";

test.use({ contextOptions: STILL, viewport: STILL.viewport, serviceWorkers: "allow" });

const small = linkTo({ scenario: preset("rician-one") });

/** Goes to a lesson, which has code and fonts of its own that the workbench never loads. */
async function expectLesson(page) {
  await page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name: "Lessons" }).click();
  await page.locator('main a[href^="#/lessons/"]').first().click();
  await expect(page.locator(".katex").first()).toBeVisible();
  const fonts = await page.evaluate(async () => (await document.fonts.load("italic 16px KaTeX_Math")).length);
  expect(fonts).toBeGreaterThan(0);
}

test("after one visit the site installs, updates without losing work, and runs with the server stopped", async ({
  page,
}, info) => {
  const folder = info.outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  const server = await serve({ folder, prefix: "/app/" });
  try {
    await page.goto(server.url + small);
    await setDuration(page, 35);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const { errors, data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
    expect(errors).toEqual([]);
    expect(JSON.parse(data)).toMatchObject({ name: "Skyharvest", display: "standalone" });

    const index = path.join(folder, "index.html");
    writeFileSync(index, readFileSync(index, "utf8").replace("<body>", '<body data-release="next">'));
    await writeServiceWorker(folder);
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await page.getByRole("button", { name: "Update" }).click();
    await expect(page.locator("body")).toHaveAttribute("data-release", "next");
    await expectDuration(page, 35);
  } finally {
    server.stop();
  }

  await page.reload();
  await expectDuration(page, 35);
  expect(await flownRate(page)).toBeGreaterThan(0);
  await page.goto(`${server.url}?utm_source=course`);
  await expectLesson(page);
});

test("the single file plans and teaches from disk, alone and with no request", async ({ page }, info) => {
  const file = info.outputPath("class notes/skyharvest.html");
  cpSync(path.join(DIST, "skyharvest.html"), file);
  const requests = [];
  page.on("request", (request) => /^(file|http)/.test(request.url()) && requests.push(request.url()));
  await page.goto(pathToFileURL(file).href + small);
  const before = await flownRate(page);
  await setDuration(page, 40);
  await expect.poll(() => flownRate(page)).toBeGreaterThan(before);
  await expectLesson(page);
  expect(requests).toEqual([pathToFileURL(file).href]);
});

test("the policy stops inline scripts, and the schema is published", async ({ page, faults, request }) => {
  await page.goto("./#/lessons");
  await page.evaluate(() => document.body.append(Object.assign(document.createElement("script"), { text: "ran = 1" })));
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
  await expect.poll(() => faults.splice(0).join()).toContain("Content Security Policy");

  const schema = await (await request.get("./scenario.schema.json")).json();
  expect(schema.required).toEqual(expect.arrayContaining(["nodes", "uav", "radio", "channel", "mission"]));
});
