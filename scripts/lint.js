/** `npm run lint` */
import { lintPage, lintRust } from "./lib/lint.js";
import { main } from "./lib/run.js";
import { prepareWasm } from "./lib/steps.js";

main(async () => {
  await prepareWasm();
  await lintRust();
  await lintPage();
});
