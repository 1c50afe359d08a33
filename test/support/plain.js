/** A page that has `dist/browser/windwire.js` and nothing else. */
import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { launch, open, servePackage } from "./browser.js";
import { until } from "./page.js";

async function prepare() {
  Object.assign(globalThis, await import("/windwire.js"));
  /** Returns both channels, at 48 kHz. */
  globalThis.offline = async (seconds, build) => {
    const context = new OfflineAudioContext(2, seconds * 48000, 48000);
    await build(context);
    const buffer = await context.startRendering();
    return [0, 1].map((side) => buffer.getChannelData(side));
  };
  /** `heard()` is the peak of the last 2048 samples that reached `ear`. */
  globalThis.live = () => {
    const context = new AudioContext();
    const [ear, samples] = [new AnalyserNode(context), new Float32Array(2048)];
    ear.connect(context.destination);
    return { context, ear, heard: () => (ear.getFloatTimeDomainData(samples), Math.max(...samples.map(Math.abs))) };
  };
  globalThis.refusal = (action) => {
    try {
      return action() && "taken";
    } catch ({ code, message }) {
      return `${code}: ${message}`;
    }
  };
}

/** Gives each test of a file a new page, and returns the function that runs a script there. */
export function inPlainPages() {
  let browser, server, page;
  const fileAt = (path) => (path === "/windwire.js" ? readFileSync("dist/browser/windwire.js") : undefined);
  beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone", fileAt)]));
  afterAll(() => browser.close().then(server.close));
  beforeEach(async () => {
    page = await open(browser, `${server.url}/bare`);
    await page.evaluate(
      `globalThis.until = ${until}; (${`${prepare}`.replace("__vite_ssr_dynamic_import__", "import")})()`,
    );
  });
  afterEach(async () => {
    await page.close();
    expect(page.errors).toEqual([]);
  });
  return (script, given) => page.evaluate(script, given);
}
