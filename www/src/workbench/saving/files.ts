import { query } from "../../solver";
import { store } from "../../state";
import { bytesOf, download, errorMessage, fileName, pickFiles, toast } from "../../ui";

/** Indented JSON, with each point or waypoint on one line. */
export function readableJson(value: unknown): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(/\[\n[\d\s.,e+-]+\]/g, (numbers) => numbers.replace(/\s/g, "").replaceAll(",", ", "))}\n`;
}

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
    store.open({ scenario: await query("readDraft", bytes) }, `Open ${file.name}`);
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
