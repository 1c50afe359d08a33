import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** These go through every instrument, key, seed or example, or take many seconds a case. `npm run test:sweeps` runs them. */
const SWEEPS = [
  "test/adapters/cli/{formats,threads}.test.js",
  "test/demo/{building,impedance,keeping,microphone,patching,player,reach,sequence,takes,views}.test.js",
  "test/docs/{api,examples,listen}.test.js",
  "test/endurance/*.test.js",
  "test/analysis/fit.test.js",
  "test/music/midi/programs.test.js",
  "test/workshop/saved.test.js",
  "test/instruments/{evenness,musician,ringing,sustained}.test.js",
  "test/workshop/patch/playing.test.js",
  "test/adapters/tone/{interruptions,load,rack}.test.js",
  "test/adapters/wam/wam.test.js",
];
/** It also runs these again: all the cases of which `npm test` takes a sample, and with the oldest Tone. */
const IN_BOTH = [
  "test/signal/compiler/random-graphs.test.js",
  "test/instruments/tuning.test.js",
  "test/adapters/tone/{habits,part,synth}.test.js",
];
/** These need large downloads, and run only from scripts of their own. */
const EXTRA = "test/extra/*.test.js";
const MODES: Record<string, string[]> = { sweeps: [...SWEEPS, ...IN_BOTH], extra: [EXTRA] };

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "windwire/core": source("src/core.ts"),
      "windwire/fit": source("src/fit.ts"),
      "windwire/notation": source("src/notation.ts"),
      "windwire/model": source("src/model.ts"),
    },
  },
  test: {
    include: MODES[mode] ?? ["test/**/*.test.js"],
    exclude: MODES[mode] ? [] : [...SWEEPS, EXTRA],
    env: { WINDWIRE_CACHE: source("node_modules/.cache/windwire") },
    globalSetup: "scripts/find-browser.ts",
    // The files of a worker share their modules, so that each instrument is compiled once.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
