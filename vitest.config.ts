import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** These go through every instrument, key, seed or example, or take many seconds a case. `npm run test:sweeps` runs them. */
const SWEEPS = [
  "test/compiler/random-graphs.test.js",
  "test/demo/{building,patching,player}.test.js",
  "test/docs/examples.test.js",
  "test/endurance/*.test.js",
  "test/fit/*.test.js",
  "test/instruments/{musician,ringing,sustained,tuning}.test.js",
];
/** It also runs these again, with the oldest Tone. */
const WITH_EACH_TONE = "test/tone/{habits,part,synth}.test.js";
/** These need large downloads, and run only from scripts of their own. */
const EXTRA = "test/extra/*.test.js";
const MODES: Record<string, string[]> = { sweeps: [...SWEEPS, WITH_EACH_TONE], extra: [EXTRA] };

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "windwire/core": source("src/entries/core.ts"),
      "windwire/fit": source("src/fit/fit.ts"),
      "windwire/model": source("src/entries/model.ts"),
    },
  },
  test: {
    include: MODES[mode] ?? ["test/**/*.test.js"],
    exclude: MODES[mode] ? [] : [...SWEEPS, EXTRA],
    globalSetup: "scripts/find-browser.ts",
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
