/** What can be installed from Debian's packages where rustup or Playwright cannot download. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { output, run, SetupError } from "./run.js";

export const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
export const isRoot = process.getuid?.() === 0;

/** @param {string} name */
const isInstalled = (name) => output("dpkg-query", ["-W", "-f=${db:Status-Status}", name]) === "installed";

/** @param {string[]} packages */
export async function aptInstall(packages) {
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  console.log(`Installing Debian's packages: ${missing.join(", ")}`);
  for (const args of [["update"], ["install", "-y", "--no-install-recommends", ...missing]]) {
    const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120", ...args];
    await (isRoot ? run("env", command) : run("sudo", ["env", ...command]));
  }
}

/**
 * Debian's own recent compiler, which builds the standard library for Wasm from source and links with rustup's linker.
 * @returns {Promise<import("./toolchain.js").Toolchain>}
 */
export async function debianToolchain() {
  if (isInstalled("rustc")) {
    throw new SetupError(
      "rustup could not add the Wasm target. Debian's rustc-web can stand in for it, but would replace your rustc " +
        "package. To accept that, run: sudo apt-get install rustc-web cargo-web rust-web-src",
    );
  }
  await aptInstall(["rustc-web", "cargo-web", "rust-web-src"]);
  const hostLibraries = output("rustc", ["--print", "target-libdir"]) ?? "";
  return {
    cargo: "/usr/bin/cargo",
    args: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: path.join(hostLibraries, "../bin/rust-lld"),
    },
  };
}
