import { isHomework, receivedHomework } from "../../exchange/session";
import { query, type Scenario } from "../../solver";
import { store } from "../../state";
import { bytesOf, download, errorMessage, fileName, pickFiles, toast } from "../../ui";

/** Indented JSON, with each point or waypoint on one line. */
export function readableJson(value: unknown): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(/\[\n[\d\s.,e+-]+\]/g, (numbers) => numbers.replace(/\s/g, "").replaceAll(",", ", "))}\n`;
}

/** Two nodes on open ground, which every method for the best rate can plan. */
const BLANK: Scenario = {
  version: 1,
  name: "Untitled",
  nodes: [
    { name: "N1", x: 100, y: 120 },
    { name: "N2", x: 300, y: -80 },
  ],
  uav: { start: [0, 0, 50], end: [400, 0, 50], min_altitude: 50, max_altitude: 120, max_speed: 20 },
  radio: { power_dbm: 20, noise_dbm: -90 },
  channel: { model: "line_of_sight", gain_db: -50, exponent: 2 },
  mission: { goal: "max_min_rate", duration: 40 },
};

export const newScenario = (): void => store.open({ scenario: BLANK, method: "auto" }, "New scenario");

export function saveScenarioFile(): void {
  const scenario = store.scenario.value;
  download(fileName(scenario.name, "json"), readableJson(scenario), "application/json");
}

export function savePlanFile(): void {
  const result = store.result.value;
  if (result) download(fileName(result.scenario.name, "plan.json"), readableJson(result.plan), "application/json");
}

export async function openScenarioFile(): Promise<void> {
  const [file] = await pickFiles(".json,application/json");
  if (!file) return;
  try {
    const bytes = await bytesOf(file);
    if (isHomework(await query("fileKind", bytes))) receivedHomework.value = [file];
    else store.open({ scenario: await query("readDraft", bytes) }, `Open ${file.name}`);
  } catch (error) {
    toast(`${file.name} was not opened. ${errorMessage(error)}`, { tone: "error" });
  }
}

export async function downloadOfflineCopy(): Promise<void> {
  try {
    const response = await fetch("./skyharvest.html");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    download("skyharvest.html", await response.blob());
    toast("skyharvest.html is all of Skyharvest in one file. It opens in a browser with no network.");
  } catch (error) {
    toast(`The offline copy could not be downloaded (${errorMessage(error)}). Check the connection.`, {
      tone: "error",
    });
  }
}
