/** The Wasm module, compiled once for all workers: first the small starter, and the full one once it is needed. */
import fullUrl from "../../pkg/skyharvest_bg.wasm?url";

/** The single file has no download to shorten, and the quick build makes no starter. */
const [starterUrl] =
  import.meta.env.MODE === "single-file"
    ? []
    : Object.values(
        import.meta.glob<string>("../../pkg/starter.wasm", { query: "?url", import: "default", eager: true }),
      );

const URLS = { full: fullUrl, starter: starterUrl };
const compiled: Partial<Record<keyof typeof URLS, Promise<WebAssembly.Module>>> = {};
let hasFull = false;

async function download(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming insists on a media type that plain file hosts may not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** The full module if it is asked for or has arrived, else the starter. A failed download is tried again next time. */
export function compiledModule(full: boolean): Promise<WebAssembly.Module> {
  const which = full || hasFull || !URLS.starter ? "full" : "starter";
  return (compiled[which] ??= download(URLS[which]!).then(
    (module) => {
      hasFull ||= which === "full";
      return module;
    },
    (error: unknown) => {
      delete compiled[which];
      throw error;
    },
  ));
}
