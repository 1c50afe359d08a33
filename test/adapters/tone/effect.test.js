import { afterAll, beforeAll, expect, test } from "vitest";
import { applyEffect, effects, instruments, render } from "windwire/core";
import { launch, open, servePackage } from "../../support/browser.js";
import { difference } from "../../support/sound.js";

let browser, server;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone")]));
afterAll(() => browser.close().then(server.close));

test.each([
  ["default", 0.3],
  ["native", 1],
  ["default", 0],
])("on a %s context, a wet of %f mixes Node's room with the input", async (kind, wet) => {
  const page = await open(browser, server.url);
  const heard = await page.evaluate(
    ([contextKind, amount]) =>
      offline(contextKind, 1, () => {
        const effect = new WaveguideEffect(room, { wet: amount, decay: 2 });
        new WaveguideSynth(guitarSteel).chain(effect, Tone.getDestination()).triggerAttackRelease("A2", 0.2, 0.1, 0.8);
      }),
    [kind, wet],
  );
  const dry = render(instruments["guitar-steel"], {
    notes: [{ key: 45, time: 0.1, duration: 0.2 }],
    seconds: 1,
  }).channels;
  const { channels } = applyEffect(effects.room, dry, { params: { decay: 2 } });
  for (const side of [0, 1])
    expect(
      difference(
        heard[side],
        dry[side].map((x, n) => x + wet * (channels[side][n] - x)),
      ),
    ).toBeLessThan(1e-5);
  expect(page.errors).toEqual([]);
});
