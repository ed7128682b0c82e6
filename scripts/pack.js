/** `npm run pack` writes the Wasm module as an npm package. */
import { main } from "./lib/run.js";
import { prepareWasm } from "./lib/steps.js";

main(async () => {
  await prepareWasm();
  console.log(await (await import("./lib/npm-package.js")).packModule());
});
