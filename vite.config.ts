import { defineConfig } from "vite";
import { inlineProcessor } from "./scripts/processor-source.ts";

/** Serves and builds the demo, straight from the source. */
export default defineConfig({
  root: "demo",
  base: "./",
  resolve: { tsconfigPaths: true },
  plugins: [inlineProcessor],
  build: { outDir: "../site", emptyOutDir: true },
});
