import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { inlineProcessor } from "./scripts/processor-source.ts";
import { serveApi } from "./scripts/serve-api.ts";

/** The built site keeps all its files, so that it plays with no network. A new version takes over once its pages are closed. */
const installable = VitePWA({
  injectRegister: "script-defer",
  manifest: {
    name: "Windwire",
    short_name: "Windwire",
    description: "Strings and bores made of waveguides",
    theme_color: "#121519",
    background_color: "#121519",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*.{js,css,html,svg,wasm}"],
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    navigateFallback: null,
    clientsClaim: true,
  },
});

/** Serves and builds the demo, straight from the source. */
export default defineConfig({
  root: "demo",
  base: "./",
  resolve: { tsconfigPaths: true },
  plugins: [inlineProcessor, installable, serveApi],
  worker: { format: "es" },
  optimizeDeps: {
    entries: ["index.html", "background/worker.ts", "views/code/{sandbox,checker}.ts", "../src/analysis/fit/worker.ts"],
  },
  build: {
    chunkSizeWarningLimit: 1300,
    outDir: "../site",
    emptyOutDir: true,
    rolldownOptions: { checks: { pluginTimings: false } },
    license: { fileName: "NOTICES.md" },
  },
});
