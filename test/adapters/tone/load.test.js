import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launch, open, servePackage } from "../../support/browser.js";

let browser, server, page;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone")]));
afterAll(() => browser.close().then(server.close));
beforeEach(async () => {
  page = await open(browser, server.url);
  // Each sample waits for thousands of square roots in turn, so no processor plays 128 voices of it in real time. It never fades.
  await page.evaluate(() => {
    const voice = () => {
      const root = model.state({ initial: 1 });
      root.set(Array.from({ length: 1500 }).reduce((last) => last.add(2).sqrt(), root.value));
      return root.value.mul(0.001);
    };
    globalThis.heavy = model.defineInstrument({ id: "heavy", voice });
    globalThis.cluster = (synth) => {
      for (let key = 0; key < 127; key++) synth.midi([0x90, key, 90], 0).midi([0x80, key, 0], 0.01);
      synth.midi([0x90, 127, 90], 0);
    };
  });
});
afterEach(() => page.close());

test.each([
  ["a synth", () => new WaveguideSynth(heavy, { voices: 128 })],
  ["a rack", () => new Rack({ slots: [{ instrument: heavy, voices: 128 }] })],
])("%s that is too heavy to play live reports its load, and sheds all that is not held", async (_, make) => {
  const script = async (synth) => {
    await live("default");
    await synth.toDestination().ready;
    const idle = synth.load;
    for (let key = 0; key < 128; key++) synth.midi([0x90, key, 90]);
    const strained = await until(() => synth.load > 0.8 && synth.activeVoices === 128);
    for (let key = 1; key < 128; key++) synth.midi([0x80, key, 0]);
    const shed = await until(() => synth.activeVoices < 32);
    return { idle, strained, shed, isHeld: synth.activeVoices > 0, gone: synth.dispose().load };
  };
  expect(await page.evaluate(`(${script})((${make})())`)).toEqual({
    idle: 0,
    strained: true,
    shed: true,
    isHeld: true,
    gone: 0,
  });
});

test("an offline render keeps every voice, however long it takes", async () => {
  const [left] = await page.evaluate(() =>
    offline("default", 0.25, () => cluster(new WaveguideSynth(heavy, { voices: 128 }).toDestination())),
  );
  expect(left[2400]).toBeGreaterThan(0.1);
  expect(left.at(-1)).toBe(left[2400]);
});
