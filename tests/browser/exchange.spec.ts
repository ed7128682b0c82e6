import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, expectAccessible, native, test } from "./harness";
import { flown, scenarioOf, settled, visit } from "./workbench";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const corners = [
  [8.546, 47.398],
  [8.5464, 47.398],
  [8.5464, 47.3983],
  [8.546, 47.3983],
  [8.546, 47.398],
];
const CAMPUS = JSON.stringify({
  type: "FeatureCollection",
  features: [
    { type: "Feature", properties: { height: "40'" }, geometry: { type: "Polygon", coordinates: [corners] } },
    { type: "Feature", properties: null, geometry: null },
  ],
});
const SENSORS = "Name;Lat;Lon\n<b>Roof</b>;47,3981;8,5462\nGate;47,3990;8,5470\n";

async function drop(page: Page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent(".workbench", "dragover", { dataTransfer });
  await expect(page.getByText("Drop to import")).toBeVisible();
  await page.dispatchEvent(".workbench", "drop", { dataTransfer });
}

const button = (page: Page, name) => page.getByRole("button", { name, exact: true });

async function downloaded(page: Page) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  return { name: file.suggestedFilename(), path: await file.path(), text: readFileSync(await file.path(), "utf8") };
}

test("dropped files become a site that plans, and leave as a mission", async ({ page }) => {
  await visit(page);
  await drop(page, { "campus.geojson": CAMPUS, "sensors.csv": SENSORS });
  const summary = page.getByTestId("import-summary");
  await expect(summary).toContainText("sensors.csv: 2 nodes");
  await expect(summary).toContainText('put on the roof: "<b>Roof</b>" at 12.192 m');
  await expect(summary).toContainText("1 feature with no geometry");
  await expectAccessible(page);
  await button(page, "Import").click();
  await settled(page);
  expect((await scenarioOf(page)).nodes[0]).toMatchObject({ name: "<b>Roof</b>", z: 12.192 });

  await button(page, "Export flight…").click();
  await expect(page.getByRole("dialog")).toContainText("Plans ignore acceleration, wind and terrain");
  const thinned = parseFloat(await page.getByTestId("Least rate, thinned").locator("strong").innerText());
  expect(thinned / parseFloat(await flown(page).innerText())).toBeCloseTo(1, 1);
  await expectAccessible(page);
  const { name, text } = await downloaded(page);
  const { items } = JSON.parse(text).mission;
  expect([name, items[0].command, items.at(-1).command]).toEqual(["campus.plan", 22, 21]);
  await expect(page.getByTestId("Mission items").locator("strong")).toHaveText(String(items.length));
});

test("a bad file changes nothing, and a list that is too wide offers areas", async ({ page }) => {
  await visit(page);
  const before = await scenarioOf(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Import site…").click()]);
  await chooser.setFiles({ name: "bad.csv", mimeType: "text/csv", buffer: Buffer.from('x,y\n"1,250",3\n') });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText('bad.csv, line 2, column "x"');
  await expect(button(page, "Import")).toBeDisabled();
  await button(page, "Cancel").click();
  expect(await scenarioOf(page)).toEqual(before);

  await drop(page, { "wide.csv": `${SENSORS}Far;46,0;8,5\n` });
  await expect(page.getByRole("dialog")).toContainText("too wide for one flight");
  await page.getByRole("radio", { name: /^2 nodes/ }).check();
  await expect(page.getByTestId("import-summary")).toContainText("1 node not within");
  await button(page, "Import").click();
  expect((await scenarioOf(page)).nodes.map(({ name }) => name)).toEqual(["<b>Roof</b>", "Gate"]);
});

test("a scenario off the map exports as CSV, which is checked when dropped back", async ({ page }) => {
  await visit(page);
  await button(page, "Export flight…").click();
  await expect(page.getByRole("dialog")).toContainText("not on the map yet");
  await expect(button(page, "Download")).toBeDisabled();
  await page.getByRole("radio", { name: /^CSV/ }).check();
  const { path, text } = await downloaded(page);
  expect(native("check", "rician-four", path).min_rate).toBeCloseTo(parseFloat(await flown(page).innerText()), 2);
  await page.keyboard.press("Escape");
  await drop(page, { "mine.csv": text });
  await expect(page.locator(".compare")).toContainText("mine.csv");
});
