/** Builds the package into dist/, one file for each module, so that a page bundles only the instruments that it imports. */
import { writeFileSync } from "node:fs";
import { build } from "tsdown";
import { DESCRIPTOR } from "../src/wam/plugin/descriptor.ts";
import { inlineProcessor, processorSource } from "./processor-source.ts";

await build({
  config: false,
  entry: {
    index: "src/index.ts",
    core: "src/core.ts",
    model: "src/model/index.ts",
    midi: "src/devices/connect.ts",
    wam: "src/wam/load.ts",
    cli: "src/cli/main.ts",
  },
  platform: "neutral",
  target: "es2022",
  unbundle: true,
  deps: { neverBundle: [/^node:/] },
  dts: { compilerOptions: { stripInternal: true } },
  plugins: [inlineProcessor],
  checks: { pluginTimings: false },
  inputOptions: { optimization: { inlineConst: false } },
  logLevel: "warn",
});
writeFileSync("dist/processor.js", processorSource("processor"));

// A host loads the plugin by its address alone, so it holds all that it needs.
await build({
  config: false,
  entry: "src/wam/plugin/index.ts",
  outDir: "dist/plugin",
  platform: "browser",
  target: "es2022",
  minify: true,
  dts: false,
  deps: { alwaysBundle: [/./], onlyBundle: false },
  plugins: [inlineProcessor],
  checks: { pluginTimings: false },
  logLevel: "warn",
});
writeFileSync("dist/plugin/descriptor.json", JSON.stringify(DESCRIPTOR, undefined, 2));
