import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { siteNotices } from "./scripts/notices.ts";
import { inlineProcessor } from "./scripts/processor-source.ts";
import { servePages } from "./scripts/serve-pages.ts";

/** The built site keeps all its files, so that it plays with no network. The page offers each new version. */
const installable = VitePWA({
  injectRegister: false,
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

const notices = siteNotices("NOTICES.md");

/** Serves and builds the demo, straight from the source. */
export default defineConfig({
  root: "demo",
  base: "./",
  resolve: { tsconfigPaths: true },
  plugins: [inlineProcessor, installable, servePages, notices.collect(), notices.write],
  worker: { format: "es", plugins: () => [notices.collect()] },
  optimizeDeps: {
    entries: ["index.html", "background/worker.ts", "views/code/{sandbox,checker}.ts", "../src/analysis/fit/worker.ts"],
  },
  build: {
    chunkSizeWarningLimit: 1400,
    outDir: "../site",
    emptyOutDir: true,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
