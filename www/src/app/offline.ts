import { isSingleFile } from "../navigation/host";
import { toast } from "../ui";

/** Installs the service worker that keeps the site offline. A new version waits until the user asks for it. */
export async function keepOffline(): Promise<void> {
  if (isSingleFile || import.meta.env.DEV || !("serviceWorker" in navigator)) return;
  const { Workbox } = await import("workbox-window");
  const worker = new Workbox("./sw.js");
  let asked = false;

  function offerUpdate(onSelect: () => void): void {
    const action = { label: "Update", onSelect };
    toast("A new version of Skyharvest is ready. Updating keeps your work.", { action, sticky: true });
  }

  let controlled = navigator.serviceWorker.controller !== null;
  worker.addEventListener("waiting", () =>
    offerUpdate(() => {
      asked = true;
      worker.messageSkipWaiting();
    }),
  );
  worker.addEventListener("controlling", () => {
    if (asked) location.reload();
    // Another tab took the update, and the files that this one has yet to load went with the old version.
    else if (controlled) offerUpdate(() => location.reload());
    controlled = true;
  });
  await worker.register();
  // An installed app can stay open for weeks.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) worker.update().catch(() => undefined);
  });
}
