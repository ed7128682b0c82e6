import { defineConfig, type Plugin } from "vite";

/** The page hands each worker a compiled module, so the bindings' own address for it would only bundle it twice. */
const dropDefaultWasmUrl = (): Plugin => ({
  name: "drop-default-wasm-url",
  enforce: "pre",
  transform: {
    filter: { id: /pkg\/skyharvest\.js$/ },
    handler: (code) => code.replace(/new URL\('skyharvest_bg\.wasm', import\.meta\.url\)/, "undefined"),
  },
});

export default defineConfig({
  root: "www",
  base: "./",
  cacheDir: "../.cache/vite",
  worker: { plugins: () => [dropDefaultWasmUrl()] },
  build: { target: "es2023", chunkSizeWarningLimit: 1000, reportCompressedSize: false },
});
