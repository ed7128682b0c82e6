import { effect } from "@preact/signals";
import { receivedHomework, receivedPlans } from "../exchange/session";
import { route } from "../navigation/route";
import { store } from "../state";
import { errorMessage, toast } from "../ui";

const complain = (error: unknown): void => toast(errorMessage(error), { tone: "error" });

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
    comparePlans(files).catch(complain);
  });
}

async function openHomework(files: readonly File[]): Promise<void> {
  const { receiveHomework, sourcesOf } = await import("./homework/session");
  await receiveHomework(await sourcesOf(files));
}

/** Opens the assignments and hand-ins that come as files or in the address. Returns the functions that stop it. */
export function openReceivedHomework(): (() => void)[] {
  const fromFiles = effect(() => {
    const files = receivedHomework.value;
    if (files.length === 0) return;
    receivedHomework.value = [];
    openHomework(files).catch(complain);
  });
  const fromAddress = route.subscribe(({ page, params }) => {
    const kind = ["assignment", "handin"].find((name) => params.has(name));
    if (page === "workbench" && kind)
      openHomework([new File([`#/?${kind}=${params.get(kind)}`], "link")]).catch(complain);
  });
  return [fromFiles, fromAddress];
}
