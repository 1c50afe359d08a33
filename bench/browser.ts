import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buildSync } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { findBrowser } from "../scripts/find-browser.ts";

/** From the built package, as a user's page would have it. */
function bundle(file: string): string {
  return buildSync({ entryPoints: [file], bundle: true, tsconfigRaw: {}, write: false }).outputFiles[0].text;
}

/** Calls one of the functions that a page's script has made global. */
export function call<Result>(page: Page, name: string, ...args: unknown[]): Promise<Result> {
  return page.evaluate(([called, given]) => Reflect.get(globalThis, called)(...given), [name, args] as const);
}

/** `use` can open fresh pages that run `script`. */
export async function inChromium(
  script: string,
  use: (open: () => Promise<Page>, browser: Browser) => Promise<void>,
): Promise<void> {
  const scripts: Record<string, string> = { "/page.js": bundle(script), "/peer.js": bundle("bench/peer-worklet.ts") };
  const server = createServer(({ url = "" }, response) => {
    response.setHeader("Content-Type", scripts[url] ? "text/javascript" : "text/html; charset=utf-8");
    response.end(scripts[url] ?? '<script src="/page.js"></script>');
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const args = ["--disable-background-networking", "--autoplay-policy=no-user-gesture-required"];
  const browser = await chromium.launch({ executablePath: findBrowser(), args });
  try {
    await use(async () => {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      return page;
    }, browser);
  } finally {
    await browser.close();
    server.close();
  }
}
