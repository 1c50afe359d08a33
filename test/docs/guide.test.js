import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { launch, open, servePackage } from "../support/browser.js";
import { cents, during, level, partial } from "../support/sound.js";

test("the guide's program gives the response that it states, and plays its note in Tone.js", async () => {
  const blocks = [...readFileSync("docs/writing-a-model.md", "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(
    ([, code]) => code,
  );
  const program = blocks
    .join("")
    .replace(/^import \* as Tone.*$/m, "")
    .replaceAll(/^import (\{.*\}) from (".*");$/gm, "const $1 = entries[$2];");
  const [browser, server] = [await launch(), await servePackage("tone")];
  onTestFinished(() => browser.close().then(server.close));
  const page = await open(browser, server.url);
  const { gains, left } = await page.evaluate(async (code) => {
    let magnitude;
    const [sound] = await offline("default", 2, () => void (magnitude = new Function(`${code}; return magnitude`)()));
    return { gains: [...magnitude], left: sound };
  }, program);
  const sound = Float32Array.from(left);
  expect(gains).toEqual([expect.closeTo(0.5, 4), expect.closeTo(1.5, 4)]);
  expect(Math.abs(cents(partial(during(sound, 0.2, 0.9), 220).frequency, 220))).toBeLessThan(1);
  expect(level(during(sound, 0.2, 0.9))).toBeGreaterThan(-30);
  expect(level(during(sound, 1.6, 2))).toBeLessThan(-80);
  expect(page.errors).toEqual([]);
});
