import path from "node:path";
import { findProgram } from "./run.js";

const WINDOWS_FOLDERS = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA];

/** The browser named by `CHROMIUM_PATH`, or else an installed Chromium, Chrome or Edge. */
export function findBrowser() {
  return (
    process.env.CHROMIUM_PATH ??
    findProgram([
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      ...WINDOWS_FOLDERS.filter((folder) => folder !== undefined).flatMap((folder) => [
        path.join(folder, "Google/Chrome/Application/chrome.exe"),
        path.join(folder, "Microsoft/Edge/Application/msedge.exe"),
      ]),
    ])
  );
}

/** Playwright's launch options: WebGL in software, and no traffic of the browser's own. */
export function launchOptions() {
  return {
    executablePath: findBrowser(),
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
    ],
  };
}
