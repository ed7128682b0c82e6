/** Packs the Wasm module as a typed npm package. */
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { npm } from "./packages.js";
import { ROOT } from "./run.js";
import { TARGET_FOLDER } from "./toolchain.js";
import { PKG, STARTER } from "./wasm.js";

/** The crate's manifest, whose name, version and description the npm package shares. */
export const crate = /** @type {{ name: string, version: string, description: string, license: string }} */ (
  parse(readFileSync(path.join(ROOT, "Cargo.toml"), "utf8")).package
);

/** Returns the path of the tarball. */
export async function packModule() {
  const folder = path.join(TARGET_FOLDER, "npm");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(PKG, folder, { recursive: true, filter: (file) => file !== STARTER && !path.basename(file).startsWith(".") });
  cpSync(path.join(ROOT, "scripts/npm"), folder, { recursive: true });
  cpSync(path.join(ROOT, "LICENSE"), path.join(folder, "LICENSE"));
  const { name, version, description, license } = crate;
  const exports = {
    ".": { types: "./skyharvest.d.ts", node: "./node.js", default: "./skyharvest.js" },
    "./skyharvest_bg.wasm": "./skyharvest_bg.wasm",
  };
  const manifest = { name, version, description, license, type: "module", types: "./skyharvest.d.ts", exports };
  writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  await npm(["pack", "--loglevel=warn"], { cwd: folder });
  return path.join(folder, `${name}-${version}.tgz`);
}
