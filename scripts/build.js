/** `npm run build` writes the site to www/dist; `npm run build:wasm` stops after the module in www/pkg. */
import { main } from "./lib/run.js";
import { prepareSite, prepareWasm } from "./lib/steps.js";

main(process.argv.includes("--wasm") ? prepareWasm : prepareSite);
