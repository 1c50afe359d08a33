import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The tests in test/extra need large downloads, and run only from scripts of their own. */
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "windwire/core": source("src/core.ts"),
      "windwire/fit": source("src/fit/fit.ts"),
      "windwire/model": source("src/model.ts"),
    },
  },
  test: {
    include: [mode === "extra" ? "test/extra/*.test.js" : "test/**/*.test.js"],
    exclude: mode === "extra" ? [] : ["test/extra/**"],
    globalSetup: "scripts/find-browser.ts",
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
