/**
 * Cuts the starter from the full module: what the first plan needs, at about half the size.
 *
 * A function that is left out becomes a stub that raises the exported flag `left_out` and traps. The page then repeats
 * the call on the full module, so a wrong choice here costs time but never changes an answer.
 */
import binaryen from "binaryen";

const FLAG = "left_out";
/** Binaryen's declarations put this on a module, but it is on the library. */
const { setBody } = /** @type {binaryen.Module} */ (/** @type {unknown} */ (binaryen)).Function;

/**
 * @template T
 * @param {number} count
 * @param {(index: number) => T} item
 */
const list = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/**
 * A function's name without Binaryen's escapes, crate hashes, or the bracket that opens a method's type.
 * @param {string} name
 */
const rustPath = (name) =>
  name.replace(/\\([0-9a-f]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))).replace(/^<|\[[0-9a-f]+\]/g, "");

/**
 * @param {Uint8Array} named A module that still has its function names.
 * @param {{ exports: string[], "leave-out": string[] }} settings
 * @returns {{ full: Uint8Array, starter: Uint8Array }} Both without names.
 */
export function cutStarter(named, settings) {
  const module = binaryen.readBinary(named);
  const full = module.emitBinary();

  const exported = list(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index)));
  const isKept = (/** @type {string} */ name) => name.startsWith("__") || settings.exports.includes(name);
  const dropped = new Set(exported.filter(({ name }) => !isKept(name)).map(({ value }) => value));
  const isLeftOut = (/** @type {string} */ name) =>
    settings["leave-out"].some((path) => rustPath(name).startsWith(`${path}::`));

  module.addGlobal(FLAG, binaryen.i32, true, module.i32.const(0));
  module.addGlobalExport(FLAG, FLAG);
  for (const func of list(module.getNumFunctions(), (index) => module.getFunctionByIndex(index))) {
    const { name, body } = binaryen.getFunctionInfo(func);
    if (!body || !(dropped.has(name) || isLeftOut(name))) continue;
    setBody(func, module.block(null, [module.global.set(FLAG, module.i32.const(1)), module.unreachable()]));
  }
  module.runPasses(["remove-unused-module-elements", "reorder-locals"]);
  const starter = module.emitBinary();
  module.dispose();
  return { full, starter };
}
