/** `npm start` builds the site and serves it; `npm run dev` serves the sources and reloads on every change. */
import { parseArgs } from "node:util";
import { runPackage } from "./lib/packages.js";
import { main } from "./lib/run.js";
import { prepareSite, prepareWasm } from "./lib/steps.js";

main(async () => {
  const { values } = parseArgs({
    options: {
      dev: { type: "boolean" },
      port: { type: "string", default: process.env.PORT },
      host: { type: "string" },
    },
  });
  await (values.dev ? prepareWasm("quick") : prepareSite("quick"));
  const address = [...(values.port ? ["--port", values.port] : []), ...(values.host ? ["--host", values.host] : [])];
  console.log("\nSkyharvest is ready. Open the address below; press Ctrl+C to stop.");
  await runPackage("vite", "vite", [values.dev ? "dev" : "preview", "--clearScreen=false", ...address]);
});
