/** Builds the package into dist/, one file for each module, so that a page bundles only the instruments that it imports. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type InlineConfig } from "tsdown";
import { DESCRIPTOR } from "../src/adapters/wam/plugin/descriptor.ts";
import { notices } from "./notices.ts";
import { inlineProcessor, processorSource } from "./processor-source.ts";
import { TONE_MODULE } from "./tone-module.ts";

const ENTRIES = {
  ...Object.fromEntries(
    ["index", "audio", "core", "model", "midi", "wam", "fit", "notation"].map((name) => [name, `src/${name}.ts`]),
  ),
  "fit-worker": "src/analysis/fit/worker.ts",
};
/** The source names a worker by its own file, which is what the lab's server has. These are the built ones, from the module that starts each. */
const WORKERS = { "src/fit.ts": "./fit-worker.js", "src/adapters/cli/threads/render.ts": "./cli-worker.js" };
const builtWorker = {
  name: "built-worker",
  transform: (code: string, id: string): string | undefined => {
    const [, built] = Object.entries(WORKERS).find(([module]) => id.endsWith(module)) ?? [];
    return built && code.replace(/new URL\("[./\w]+\/worker\.ts"/, `new URL("${built}"`);
  },
};
const SHARED: InlineConfig = {
  config: false,
  target: "es2022",
  plugins: [inlineProcessor, builtWorker],
  // The package names one file that has side effects, and none of our modules has any.
  treeshake: { moduleSideEffects: (id) => (id.includes("node_modules") ? undefined : false) },
  checks: { pluginTimings: false },
  logLevel: "warn",
};
const forBrowsers = (outDir: string, noticesFile: string): InlineConfig => ({
  ...SHARED,
  outDir,
  plugins: [SHARED.plugins, notices(`${outDir}/${noticesFile}`)],
  platform: "browser",
  minify: true,
  dts: false,
  deps: { alwaysBundle: (id) => id !== "tone", onlyBundle: false },
});

/** Of all that a built-in model's program depends on. */
function sourceDigest(): string {
  const paths = ["src", "instruments"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const sources = paths.filter((path) => /\.(ts|json)$/.test(path)).toSorted();
  return sources.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
}

await build({
  ...SHARED,
  entry: ENTRIES,
  platform: "neutral",
  unbundle: true,
  deps: { neverBundle: [/^node:/] },
  dts: { compilerOptions: { stripInternal: true } },
  inputOptions: { optimization: { inlineConst: false } },
});

// The command starts sooner from a few files than from hundreds, so it holds the libraries that every run loads.
await build({
  ...SHARED,
  entry: { cli: "src/adapters/cli/main.ts", "cli-worker": "src/adapters/cli/threads/worker.ts" },
  plugins: [SHARED.plugins, notices("dist/NOTICES.txt")],
  platform: "node",
  define: { "process.env.WINDWIRE_BUILD": JSON.stringify(sourceDigest()) },
  fixedExtension: false,
  clean: false,
  dts: false,
  deps: { alwaysBundle: [/^zod/, /^ml-/, "commander", "cli-progress", "fastest-levenshtein"], onlyBundle: false },
  outputOptions: { chunkFileNames: "cli-[name].js" },
});
writeFileSync("dist/processor.js", await processorSource("processor"));

// A page with no bundler needs only Tone in its import map beside these.
await build({ ...forBrowsers("dist/browser", "NOTICES.txt"), entry: ENTRIES });
writeFileSync("dist/browser/tone.js", TONE_MODULE);

await build({
  ...forBrowsers("dist/browser", "windwire.NOTICES.txt"),
  entry: { windwire: "src/one-file.ts" },
  clean: false,
  outputOptions: {
    codeSplitting: false,
    postBanner: "/*! Windwire, MIT. For the libraries in it, see windwire.NOTICES.txt. */",
  },
});

// A host loads the plugin by its address alone, so it holds all that it needs.
await build({ ...forBrowsers("dist/plugin", "NOTICES.txt"), entry: "src/adapters/wam/plugin/index.ts" });
writeFileSync("dist/plugin/descriptor.json", JSON.stringify(DESCRIPTOR, undefined, 2));
