/** `npm run check:wams`: other makers' plugins. The package is 190 MB, so it is fetched into a cache, and only for this. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open, servePackage } from "../support/browser.js";

const CACHE = "node_modules/.cache/wam-community";
const PACKAGE = `${CACHE}/node_modules/wam-community/dist`;

let browser, server;
beforeAll(async () => {
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(PACKAGE))
    execFileSync("npm", ["install", "--prefix", CACHE, "--ignore-scripts", "--no-audit", "wam-community"], {
      stdio: "inherit",
    });
  const fileAt = (path) =>
    path.startsWith("/plugins/") && existsSync(PACKAGE + path) ? readFileSync(PACKAGE + path) : undefined;
  [browser, server] = [await launch(), await servePackage("tone", fileAt)];
}, 900_000);
afterAll(() => browser.close().then(server.close));

const PLUGINS = [
  "burns-audio/distortion",
  "burns-audio/delay",
  "burns-audio/simpleEQ",
  "wimmics/pingpongdelay/dist",
  "wimmics/quadrafuzz/dist",
];

test.each(
  PLUGINS.flatMap((name) => [
    [name, "default"],
    [name, "native"],
  ]),
)("%s is heard after a rack on a %s context, and changes its sound", async (name, kind) => {
  const page = await open(browser, server.url);
  const seen = await page.evaluate(
    async ([url, contextKind]) => {
      const { ear, heard } = await live(contextKind);
      const plugin = await loadWam(url);
      const rack = new Rack({ slots: [{ instrument: clarinet, send: 0 }] }).chain(plugin, ear).midi([0x90, 60, 100]);
      const sounded = await until(() => heard() > 0.01);
      const state = await plugin.getState();
      const movable = Object.entries(plugin.params).filter(([id]) => !/enabled|bypass/i.test(id));
      await plugin.setParams(
        Object.fromEntries(movable.map(([id, { minValue, maxValue }]) => [id, minValue + 0.7 * (maxValue - minValue)])),
      );
      // What is left when the input is taken from the output.
      const change = new Tone.Analyser("waveform", 2048).connect(new Tone.Gain(0).toDestination());
      rack.chain(new Tone.Gain(-1), change);
      plugin.connect(change);
      const changed = await until(() => Math.max(...change.getValue()) > 0.01);
      await plugin.setState(state);
      return { sounded, changed, hasParams: movable.length > 0 };
    },
    [`/plugins/${name}/index.js`, kind],
  );
  expect(seen).toEqual({ sounded: true, changed: true, hasParams: true });
  await page.close();
});
