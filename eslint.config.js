import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/target", "www/pkg", "www/dist", ".cache"]),
  js.configs.recommended,
  typescript.configs.recommended,
  // TypeScript knows which globals exist.
  { rules: { "no-undef": "off", eqeqeq: ["error", "smart"] } },
  {
    files: ["www/src/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
);
