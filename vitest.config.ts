import { defineConfig } from "vitest/config";

export default defineConfig({
  cacheDir: ".cache/vitest",
  test: { include: ["www/src/**/*.test.ts", "scripts/**/*.test.ts"], testTimeout: 60_000 },
});
