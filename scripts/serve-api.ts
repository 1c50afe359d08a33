/** Lets `npm start` serve the API reference too. That takes some seconds to write, so it is written when it is first asked for. */
import { exec } from "node:child_process";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { promisify } from "node:util";
import type { Plugin } from "vite";

const FOLDER = new URL("../site/api/", import.meta.url);
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export const serveApi: Plugin = {
  name: "serve-api",
  configureServer({ middlewares }) {
    let written: Promise<unknown> | undefined;
    middlewares.use("/api", async ({ url = "/" }, response, next) => {
      try {
        await (written ??= promisify(exec)("npx tsx scripts/api.ts", { cwd: new URL("..", import.meta.url) }));
        // Parsing it as an address takes out any "..".
        const path = new URL(url, "http://localhost").pathname.replace(/\/$/, "/index.html");
        const file = await readFile(new URL(`.${path}`, FOLDER)).catch(() => undefined);
        response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "text/plain" }).end(file);
      } catch (error) {
        written = undefined;
        next(error);
      }
    });
  },
};
