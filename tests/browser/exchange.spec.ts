import type { Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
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

/** Drops files, each given as text or as bytes. */
async function drop(page: Page, files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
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

/** The closed ring of a box, in ten-thousandths of a degree from 8.54°E, 47.39°N. */
const box = (west, east, south, north) =>
  [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ].map(([x, y]) => [8.54 + x / 1e4, 47.39 + y / 1e4]);

const zip = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

const placemark = (name, ring) =>
  `<Placemark><name>${name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(" ")}</coordinates>` +
  "</LinearRing></outerBoundaryIs></Polygon></Placemark>";

function osm(buildings) {
  const elements = buildings.map(([ring, height], way) => {
    const nodes = ring.slice(1).map(([lon, lat], at) => `<node id="${10 * way + at}" lat="${lat}" lon="${lon}"/>`);
    const corners = [0, 1, 2, 3, 0].map((at) => `<nd ref="${10 * way + at}"/>`);
    const tags = `<tag k="building" v="yes"/><tag k="height" v="${height}"/>`;
    return `${nodes.join("")}<way id="${way}">${corners.join("")}${tags}</way>`;
  });
  return `<osm version="0.6">${elements.join("")}</osm>`;
}

function workbook(rows) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const data = rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  return zip({
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="Sheet1" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>',
    "xl/a.xml": `<worksheet><sheetData>${data}</sheetData></worksheet>`,
  });
}

test("one drop of a KMZ of zones, an .osm of buildings and an .xlsx of sensors gives a valid plan", async ({
  page,
}) => {
  await visit(page);
  const zones =
    placemark("No-fly: substation", box(45, 60, 70, 84)) + placemark("Untitled Polygon", box(10, 22, 88, 96));
  await drop(page, {
    "zones.kmz": zip({ "doc.kml": `<kml><Document>${zones}</Document></kml>` }),
    "campus.osm": osm([
      [box(25, 32, 72, 78), 45],
      [box(66, 74, 90, 94), 18],
    ]),
    "sensors.xlsx": workbook([
      ["名称", "纬度", "经度"],
      ["东门", 47.3975, 8.548],
      ["水泵房", 47.3972, 8.541],
      ["气象站", 47.4, 8.544],
    ]),
  });
  await expect(page.getByLabel(/^zones.kmz.*substation/)).toHaveValue("zones");
  await expect(page.getByTestId("import-warnings")).toContainText("Untitled Polygon");
  await expectAccessible(page);
  await button(page, "Import").click();
  await expect(page.locator(".dock")).toContainText("气象站");
  await settled(page);
  const { nodes, buildings, no_fly_zones } = await scenarioOf(page);
  expect([nodes.length, buildings.map(({ height }) => height), no_fly_zones.length]).toEqual([3, [45, 18], 2]);

  await button(page, "Export flight…").click();
  await expect(page.getByTestId("Mission items")).toBeVisible();
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveCount(0);
});

test("an outline round the nodes is a question, and a height's property can be chosen", async ({ page }) => {
  await visit(page);
  const polygon = (ring, properties) => ({
    type: "Feature",
    properties,
    geometry: { type: "Polygon", coordinates: [ring] },
  });
  const features = [polygon(box(30, 100, 60, 110), {}), polygon(box(50, 53, 90, 92), { BLD_HGT: 100 })];
  // 东门 and 水泵房, in GBK.
  const list = Buffer.from(
    "name,lat,lon\n\xb6\xab\xc3\xc5,47.398,8.546\n\xcb\xae\xb1\xc3\xb7\xbf,47.399,8.548\n",
    "latin1",
  );
  await drop(page, { "map.geojson": JSON.stringify({ type: "FeatureCollection", features }), "list.csv": list });
  await expect(page.getByRole("dialog")).toContainText("may be the flight area or a no-fly zone");
  await expect(button(page, "Import")).toBeDisabled();
  await page.getByLabel(/^map.geojson.*no marks/).selectOption("Flight area");
  await page.getByLabel("Heights from").selectOption("BLD_HGT, in feet");
  await expect(page.getByTestId("import-summary")).toContainText("in feet");
  await button(page, "Import").click();
  const { nodes, buildings, flight_area } = await scenarioOf(page);
  expect([nodes.map(({ name }) => name), buildings[0].height, flight_area.margin]).toEqual([
    ["东门", "水泵房"],
    30.48,
    5,
  ]);
});

test("a path and its schedule, dropped together, are checked as one plan", async ({ page }) => {
  await visit(page);
  await drop(page, { "a.csv": "1,0,0,0\n0,0.5,0.5,0\n", "q.csv": "0,500,100\n500,500,100\n1000,500,100\n" });
  await expect(page.locator(".compare")).toContainText("equal slots");
  await expect(page.locator(".compare")).not.toContainText(/best schedule|a\.csv/);
});
