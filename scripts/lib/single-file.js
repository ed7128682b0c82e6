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
const escapeScript = (code) => code.replace(/<(\/script|!--)/gi, "\\x3C$1");

/** @param {string} text */
const hashSource = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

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
  const [page, script, style, icon] = [".html", ".js", ".css", ".svg"].map((end) =>
    files.find(({ name }) => name.endsWith(end)),
  );
  if (!page || !script || !style || !icon || files.length > 4) {
    throw new Error(
      `Expected one each of page, script, style sheet and icon: ${files.map(({ name }) => name).join(", ")}`,
    );
  }

  const code = escapeScript(script.text);
  const policy = securityPolicy({ own: "data:", scripts: hashSource(code), styles: hashSource(style.text) });
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    `<style>${style.text}</style>`,
    `<script type="module">${code}</script>`,
  ];
  return page.text
    .replace(/<script .*?<\/script>|<link rel="stylesheet".*?>/g, "")
    .replace(`./${icon.name}`, `data:image/svg+xml;base64,${btoa(icon.text)}`)
    .replace("</head>", () => `${head.join("\n")}\n</head>`);
}
