import { effect } from "@preact/signals";
import { receivedPlans } from "../exchange/session";
import { store } from "../state";
import { errorMessage, toast } from "../ui";

async function comparePlans(files: readonly File[]): Promise<void> {
  const { addPlanFiles } = await import("./compare/entries");
  store.changeView({ drawer: "compare" });
  await addPlanFiles(files);
}

/** Ranks in Compare every plan that is dropped on the page. Returns the function that stops it. */
export function compareReceivedPlans(): () => void {
  return effect(() => {
    const files = receivedPlans.value;
    if (files.length === 0) return;
    receivedPlans.value = [];
    comparePlans(files).catch((error: unknown) => toast(errorMessage(error), { tone: "error" }));
  });
}
