/** Lets `npm start` serve the rest of the site too. Each part takes some seconds to write, so it is written when it is first asked for. */
import { exec } from "node:child_process";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { promisify } from "node:util";
import type { Connect, Plugin } from "vite";

const ROOT = new URL("..", import.meta.url);
/** The script that writes each folder of `site`. */
const WRITERS = { api: "scripts/api.ts", listen: "scripts/listen/main.ts" };
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".mp3": "audio/mpeg",
};

function serve(folder: string, script: string): Connect.NextHandleFunction {
  let written: Promise<unknown> | undefined;
  return async ({ url = "/" }, response, next) => {
    try {
      await (written ??= promisify(exec)(`npx tsx ${script}`, { cwd: ROOT }));
      // Parsing it as an address takes out any "..".
      const path = new URL(url, "http://localhost").pathname.replace(/\/$/, "/index.html");
      const file = await readFile(new URL(`site/${folder}${path}`, ROOT)).catch(() => undefined);
      response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "text/plain" }).end(file);
    } catch (error) {
      written = undefined;
      next(error);
    }
  };
}

export const servePages: Plugin = {
  name: "serve-pages",
  configureServer({ middlewares }) {
    for (const [folder, script] of Object.entries(WRITERS)) middlewares.use(`/${folder}`, serve(folder, script));
  },
};
