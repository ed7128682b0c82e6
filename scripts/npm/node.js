/** The npm package's entry under Node, which cannot fetch a file: the module is loaded from disk instead. */
import { readFileSync } from "node:fs";
import { initSync } from "./skyharvest.js";

initSync({ module: readFileSync(new URL("./skyharvest_bg.wasm", import.meta.url)) });

export * from "./skyharvest.js";
export { default } from "./skyharvest.js";
