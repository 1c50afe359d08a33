import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fakeMidiPorts, launch, listenAtSpeakers, open, servePackage } from "../support/browser.js";
import { GAIN } from "../support/gain-wam.js";
import { midiFile, track } from "../support/midi.js";

/** The guide's blocks are one program, and have a test of their own. */
const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith(".md") && !path.includes("writing-a-model"),
);
const EXAMPLES = PAGES.flatMap((path) =>
  [...readFileSync(path, "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [path, i + 1, code]),
);
const FILES = {
  "/piece.mid": midiFile([
    track([
      [0, 0x90, 60, 90],
      [2000, 0x80, 60, 0],
    ]),
  ]),
  "/plugins/effect/index.js": GAIN,
};

let browser, server;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone", (path) => FILES[path])]));
afterAll(() => browser.close().then(server.close));

test.each(EXAMPLES)("%s, example %i, runs, and sounds if it reaches the speakers", async (_, __, code) => {
  const page = await open(browser, server.url, `(${fakeMidiPorts})(); (${listenAtSpeakers})()`);
  const program = code
    .replace(/^import \* as Tone.*$/m, "")
    .replaceAll(/^import (\{.*\}) from (".*");$/gm, "const $1 = entries[$2];");
  await page.evaluate("Tone.start()");
  await page.evaluate(`(async () => { globalThis.keys = plug("Keys"); ${program} })()`);
  if (code.includes("connectMidi")) await page.evaluate("keys.send(0x90, 60, 100)");
  const isWired = /destination/i.test(code);
  const sounded = isWired && (await page.evaluate("until(() => heard() > 0.01)"));
  expect([sounded, page.errors]).toEqual([isWired, []]);
  await page.close();
});
