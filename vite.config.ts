import { defineConfig } from "vite";
import { inlineProcessor } from "./scripts/processor-source.ts";

/** Serves and builds the demo, straight from the source. */
export default defineConfig({
  root: "demo",
  base: "./",
  resolve: { tsconfigPaths: true },
  plugins: [inlineProcessor],
  worker: { format: "es" },
  optimizeDeps: { entries: ["index.html", "background/worker.ts", "views/code/sandbox.ts", "../src/fit/worker.ts"] },
  build: { chunkSizeWarningLimit: 1000, outDir: "../site", emptyOutDir: true, license: { fileName: "NOTICES.md" } },
});
