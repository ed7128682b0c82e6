/** The whole site as one HTML file that runs from disk. */
import { createHash } from "node:crypto";
import path from "node:path";
import { build } from "vite";
import { securityPolicy } from "./policy.js";
import { ROOT } from "./run.js";

/**
 * Escapes what would end or derail a script element. Minified code has these only in strings and patterns.
 * @param {string} code
 */
export const escapeScript = (code) => code.replace(/<(\/script|!--)/gi, "\\x3C$1");

/** @returns {Promise<string>} */
export async function singleFile() {
  const { output } = /** @type {import("vite").Rolldown.RolldownOutput} */ (
    await build({
      configFile: path.join(ROOT, "vite.config.ts"),
      mode: "single-file",
      logLevel: "warn",
      build: {
        write: false,
        license: false,
        assetsInlineLimit: () => true,
        cssCodeSplit: false,
        modulePreload: false,
        chunkSizeWarningLimit: Infinity,
        rolldownOptions: { output: { codeSplitting: false } },
      },
    })
  );
  const files = output.map((file) => ({
    name: file.fileName,
    text: file.type === "chunk" ? file.code : Buffer.from(file.source).toString(),
  }));
  const [page, script, style] = [".html", ".js", ".css"].map((end) => files.find(({ name }) => name.endsWith(end)));
  if (!page || !script || !style || files.length > 3) {
    throw new Error(`Expected one page, one script and one style sheet: ${files.map(({ name }) => name).join(", ")}`);
  }

  const code = escapeScript(script.text);
  const policy = securityPolicy("data:", `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    `<style>${style.text}</style>`,
    `<script type="module">${code}</script>`,
  ];
  return page.text
    .replace(/<script .*?<\/script>|<link rel="stylesheet".*?>/g, "")
    .replace("</head>", () => `${head.join("\n")}\n</head>`);
}
