/**
 * `npm run build` writes the site to www/dist, on the full build of the solver unless `--quick` is given.
 * `npm run build:wasm` stops after the module in www/pkg, which is the quick build unless `--full` is given.
 */
import { parseArgs } from "node:util";
import { main } from "./lib/run.js";
import { prepareSite, prepareWasm } from "./lib/steps.js";

main(async () => {
  const { values } = parseArgs({
    options: { wasm: { type: "boolean" }, quick: { type: "boolean" }, full: { type: "boolean" } },
  });
  await (values.wasm ? prepareWasm(values.full ? "full" : "quick") : prepareSite(values.quick ? "quick" : "full"));
});
