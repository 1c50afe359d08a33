import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { findBrowser } from "../scripts/find-browser.ts";
import { faustPeer } from "./faust.ts";
import { printMatches } from "./matches.ts";

/** From the built package, as a user's page would have it. */
function bundle(file: string): string {
  return buildSync({ entryPoints: [file], bundle: true, tsconfigRaw: {}, write: false }).outputFiles[0].text;
}

export async function raceInChromium(): Promise<void> {
  const scripts: Record<string, string> = {
    "/page.js": bundle("bench/page.ts"),
    "/peer.js": bundle("bench/peer-worklet.ts"),
  };
  const server = createServer(({ url = "" }, response) => {
    response.setHeader("Content-Type", scripts[url] ? "text/javascript" : "text/html; charset=utf-8");
    response.end(scripts[url] ?? '<script src="/page.js"></script>');
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-background-networking"] });
  try {
    await printMatches(`Chromium ${browser.version().split(".")[0]}'s worklet`, 32, async ({ id }, model, keys) => {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      const match = [id, await faustPeer(model), keys];
      return page
        .evaluate((args): number[] => Reflect.get(globalThis, "runMatch")(...args), match)
        .finally(() => page.close());
    });
  } finally {
    await browser.close();
    server.close();
  }
}
