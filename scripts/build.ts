/** Builds the package into dist/, one file for each module, so that a page bundles only the instruments that it imports. */
import { writeFileSync } from "node:fs";
import { build } from "tsdown";
import { inlineProcessor, processorSource } from "./processor-source.ts";

await build({
  config: false,
  entry: {
    index: "src/index.ts",
    core: "src/core.ts",
    model: "src/model/index.ts",
    midi: "src/devices/connect.ts",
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
writeFileSync("dist/processor.js", processorSource());
