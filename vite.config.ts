import { defineConfig, type Plugin } from "vite";
import { securityPolicy } from "./scripts/lib/policy.js";

/** The page hands each worker a compiled module, so the bindings' own address for it would only bundle it twice. */
const dropDefaultWasmUrl = (): Plugin => ({
  name: "drop-default-wasm-url",
  enforce: "pre",
  transform: {
    filter: { id: /pkg\/skyharvest\.js$/ },
    handler: (code) => code.replace(/new URL\('skyharvest_bg\.wasm', import\.meta\.url\)/, "undefined"),
  },
});

/** KaTeX offers each font in three formats. Every browser that runs the solver reads WOFF2. */
const dropOldFontFormats = (): Plugin => ({
  name: "drop-old-font-formats",
  enforce: "pre",
  transform: {
    filter: { id: /katex(\.min)?\.css$/ },
    handler: (code) => code.replace(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ""),
  },
});

/** What only the hosted site has. Its policy is a meta element, so that the host need send no header. */
const hostedHead = (): Plugin => ({
  name: "hosted-head",
  apply: (_, { command, mode }) => command === "build" && mode !== "single-file",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: securityPolicy() } },
    { tag: "link", attrs: { rel: "manifest", href: "./manifest.webmanifest" }, injectTo: "head" },
    { tag: "link", attrs: { rel: "apple-touch-icon", href: "./icon-192.png" }, injectTo: "head" },
  ],
});

export default defineConfig({
  root: `${import.meta.dirname}/www`,
  base: "./",
  appType: "mpa",
  cacheDir: "../.cache/vite",
  plugins: [dropOldFontFormats(), hostedHead()],
  worker: { plugins: () => [dropDefaultWasmUrl()] },
  build: {
    target: "es2023",
    // The policy allows fonts only from the site's own files.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    license: { fileName: "licenses.txt" },
  },
});
