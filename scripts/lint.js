/** `npm run lint` */
import { lintPage, lintPython, lintRust } from "./lib/lint.js";
import { main } from "./lib/run.js";
import { prepareWasm } from "./lib/steps.js";

main(async () => {
  await prepareWasm("quick");
  await lintRust();
  await lintPage();
  await lintPython();
});
