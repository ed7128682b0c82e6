/** From the lecturer to a student and back, and the drawing that a student does. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, expectAccessible, native, ROOT, test } from "./harness";
import { drag, flown, pixelOf, preset, settled, visit } from "./workbench";

const frozen = (name) => readFileSync(path.join(ROOT, "tests/fixtures/homework-v1", name), "utf8");
const frozenLink = (name) => `./#${frozen(name).trim().split("#")[1]}`;
const button = (page, name) => page.getByRole("button", { name, exact: true });
const verdict = (page) => page.locator(".homework-verdict[aria-busy=false]");
const waypoint = (page, number) => page.getByRole("button", { name: new RegExp(`^Waypoint ${number},`) });
const altitude = (page, number) => page.getByLabel(`Altitude of waypoint ${number}`);
const rows = (page) => page.getByRole("table", { name: "Grades" }).locator("tbody tr");
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function choose(page, name, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, name).click()]);
  await chooser.setFiles(files);
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test.use({ reducedMotion: "reduce" });

test("an assignment is set, drawn in a fresh profile, handed in, and graded beside a forgery", async ({
  page,
  browser,
}) => {
  await visit(page);
  await button(page, "Homework").click();
  await page.getByLabel("Title").fill("Four farms");
  await page.getByLabel("Brief").fill("Serve <b>all four</b> nodes fairly.");
  const { nodes } = preset("rician-four");
  const target = Number((0.5 * native("plan", "rician-four").report.min_rate).toFixed(3));
  await page.getByLabel(/^Target/).fill(String(target));
  await expect(page.getByText("A student can run auto too")).toBeVisible();
  await button(page, "Make the assignment").click();
  const link = await page.getByLabel("Link for students").inputValue();

  const profile = await browser.newContext({ reducedMotion: "reduce" });
  const student = await profile.newPage();
  await student.goto(link);
  await expect(student.getByText("Serve <b>all four</b> nodes fairly.")).toBeVisible();
  await expect(verdict(student)).toContainText("Not yet");
  await student.getByRole("radio", { name: "Top" }).check();
  await settled(student);
  // Towards each node in turn, from west to east.
  const [start, end] = [await pixelOf(student, "uav.start"), await pixelOf(student, "uav.end")];
  for (const node of [...nodes.keys()].sort((a, b) => nodes[a].x - nodes[b].x)) {
    const { x, y } = await pixelOf(student, `nodes[${node}]`);
    await student.mouse.click(x, 0.3 * y + (0.7 * (start.y + end.y)) / 2);
  }
  for (const number of [2, 3]) {
    await waypoint(student, number).press("Shift+PageUp");
  }
  await expect(verdict(student)).toContainText("Passed");
  await expectAccessible(student);
  const score = Number(await flown(student).textContent());
  await button(student, "Hand in…").click();
  await student.getByLabel("Your name").fill("Group 7");
  const handInLink = await student.getByLabel("Link to hand in").inputValue();
  const handIn = JSON.parse(await saved(student, "Save as file"));
  await profile.close();

  const idle = { ...handIn.plan, transmissions: [], report: { min_rate: 99, violations: [] } };
  const forged = { version: 1, name: "=SUM(A1)<img src=x>", plan: idle, score: 99, passed: true };
  await page.getByRole("radio", { name: "Grade hand-ins" }).check();
  await choose(page, "Add files…", [
    file("broken.json", JSON.stringify(handIn).slice(0, 200)),
    file("forged.json", JSON.stringify(forged)),
  ]);
  await expect(rows(page)).toHaveCount(2);
  await page.goto(handInLink);
  await expect(rows(page)).toHaveText([
    /^1Group 7.*Passed/,
    /^2=SUM\(A1\)<img src=x>.*0Short/,
    /broken.json.*Unreadable/,
  ]);
  expect(Number(await flown(page).textContent())).toBe(score);
  await button(page, forged.name).click();
  await expect(flown(page)).toHaveText("0");
  await expectAccessible(page);
  const csv = await saved(page, "Save CSV");
  expect(csv).toMatch(/^\ufefffile,name,valid,score,passed,problems\nbroken.json,,false,,false,.+\n/);
  expect(csv).toContain("\nforged.json,'=SUM(A1)<img src=x>,true,0,false,\n");
});

test("200 hand-ins are ranked, and the identical ones flagged", async ({ page }) => {
  await page.goto(frozenLink("assignment-link.txt"));
  await expect(verdict(page)).toContainText("Passed");
  await button(page, "Homework").click();
  await page.getByRole("radio", { name: "Grade hand-ins" }).check();
  // Each climbs a little higher than the last, and so collects less. The first is the frozen hand-in's flight.
  const climb = (metres) => `t,x,y,z\n0,0,0,50\n${metres ? `5,0,0,${50 + metres}\n` : ""}10,0,0,50\n`;
  await choose(page, "Add files…", Array.from({ length: 199 }, (_, n) => file(`${n}.csv`, climb(n / 4))).reverse());
  await button(page, "Paste links").click();
  await page
    .getByLabel("Hand-in links")
    .fill(`Here is ours:\n${frozen("hand-in-link.txt").replace(/.{70}/g, "$&\n")}Thanks`);
  await button(page, "Grade 1 link").click();
  await expect(page.locator(".homework-summary")).toContainText("of 200 passed; 2 identical");
  await expect(rows(page).nth(0)).toContainText(Math.log2(41).toFixed(3));
  await expect(rows(page).nth(2)).toHaveText(/^31\.csv/);
  await expect(rows(page).nth(199)).toHaveText(/^200198\.csv.*Short/);
});

test("a path is edited by pointer, touch and keys, with undo, and a file can take its place", async ({
  browser,
  site,
}) => {
  const profile = await browser.newContext({ hasTouch: true, reducedMotion: "reduce" });
  const page = await profile.newPage();
  await page.goto(site);
  await settled(page);
  await button(page, "My path").click();
  await expect(verdict(page)).toContainText("Valid");
  await page.locator("[data-part=leg]").tap();
  const low = Number(await altitude(page, 1).inputValue());
  const lift = await middleOf(page.locator("[data-part=lift] circle").last());
  await drag(page, lift, { ...lift, y: lift.y - 30 });
  expect(Number(await altitude(page, 1).inputValue())).toBeGreaterThan(low);
  await page.keyboard.press("Control+z");
  await expect(altitude(page, 1)).toHaveValue(String(low));
  await waypoint(page, 1).press("Enter");
  await expect(waypoint(page, 2)).toBeFocused();
  await page.keyboard.press("Delete");
  await expect(waypoint(page, 2)).toHaveCount(0);

  await button(page, "Freehand").click();
  await page.mouse.move(200, 300);
  await page.mouse.down();
  await page.mouse.move(600, 330, { steps: 8 });
  await page.mouse.up();
  await expect(waypoint(page, 5)).toBeVisible();
  await page.reload();
  await expect(waypoint(page, 5)).toBeVisible();

  const plan = native("plan", "rician-four");
  await choose(page, "Use a path from a file…", [file("mine.json", JSON.stringify(plan))]);
  await expect(flown(page)).toHaveText(plan.report.min_rate.toPrecision(3));
  await profile.close();
});

test("stored progress of version 1 opens, and a challenge keeps its pass and its undo", async ({ page }) => {
  const stored = JSON.parse(readFileSync(path.join(ROOT, "tests/browser/fixtures/progress-v1.json"), "utf8"));
  await page.goto("./#/studies");
  await page.evaluate((entries) => Object.assign(localStorage, entries) && undefined, stored);
  await page.goto("./#/lessons");
  await expect(page.getByText("Challenge passed")).toHaveCount(1);
  await page.goto("./#/lessons/why-move");
  const challenge = page.locator(".figure-challenge");
  await challenge.scrollIntoViewIfNeeded();
  await expect(challenge).toContainText("An earlier attempt of yours passed");
  const first = challenge.getByRole("slider", { name: "Waypoint 1" });
  await first.press("ArrowUp");
  await first.press("ArrowUp");
  await button(challenge, "Undo").click();
  await expect(first).toHaveAttribute("aria-valuetext", "150, 125");
  await challenge.getByRole("link", { name: "Open as an assignment" }).click();
  await expect(page.locator(".homework-heading")).toContainText("Beat the solver");
  await page.goBack();
  await expect(first).toHaveAttribute("aria-valuetext", "150, 125");
  await page.goto(frozenLink("assignment-link.txt"));
  await expect(altitude(page, 1)).toHaveValue("60");
});
