import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import sirv from "sirv";
import { ROOT } from "./run.js";

export const DIST = path.join(ROOT, "www/dist");

/**
 * Serves a folder on this computer only, as a plain file host would: no special headers and no rewriting.
 * @param {{ folder?: string, prefix?: string, port?: number }} [options] `prefix` begins and ends with a slash.
 */
export async function serve({ folder = DIST, prefix = "/", port = 0 } = {}) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(prefix)) return void response.writeHead(404).end();
    request.url = request.url.slice(prefix.length - 1);
    files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${prefix}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
