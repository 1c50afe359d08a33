import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: { alias: { "windwire/core": source("src/core.ts"), "windwire/model": source("src/model/index.ts") } },
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/find-browser.js",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
