import { expect, onTestFinished, test } from "vitest";
import * as core from "windwire/core";
import * as model from "windwire/model";
import { playSteady } from "../../src/analysis/playability.ts";
import { launch, open, servePackage } from "../support/browser.js";
import { blocksOf } from "../support/manual.js";
import { cents, during, level, partial } from "../support/sound.js";

const STEPS = blocksOf("js", "writing-a-model").map(({ code }) => code);

/** The program as a function of the modules that it imports, which returns some of its names. */
const functionOf = (steps, names) =>
  steps
    .join("")
    .replace(/^import \* as Tone.*$/m, "")
    .replaceAll(/^import (\{.*\}) from (".*");$/gm, "const $1 = entries[$2];") + `return { ${names} };`;

const made = () =>
  new Function("entries", functionOf(STEPS.slice(0, -1), "magnitude, back, passed, fiddle, flat, chalumeau, phrased"))({
    windwire: {},
    "windwire/core": core,
    "windwire/model": model,
  });

function tonesOf(instrument) {
  const [low, high] = instrument.range;
  return [low, low + 9, high - 10, high].flatMap((key) =>
    [0.25, 1].map((velocity) => playSteady(instrument, { key, velocity })),
  );
}

test("the guide's echo and its junction give the figures that it states", () => {
  const { magnitude, back, passed } = made();
  expect([...magnitude, back[20], passed[20]]).toEqual([0.5, 1.5, -0.5, 0.5].map((value) => expect.closeTo(value, 4)));
});

test("the guide's bow and its tuned reed speak within 3 cents, and its plain reed is as flat as it says", () => {
  const { fiddle, flat, chalumeau, phrased } = made();
  const tones = [fiddle, chalumeau, phrased].flatMap(tonesOf);
  expect(tones.filter((tone) => tone.regime !== "normal" || Math.abs(tone.cents) > 3)).toEqual([]);
  const errors = tonesOf(flat).map((tone) => tone.cents);
  expect(Math.max(...errors)).toBeLessThan(-30);
  expect(Math.max(...errors.slice(-2))).toBeLessThan(-150);
});

test("the guide's program plays its three notes in Tone.js", async () => {
  const [browser, server] = [await launch(), await servePackage("tone")];
  onTestFinished(() => browser.close().then(server.close));
  const page = await open(browser, server.url);
  const [left] = await page.evaluate(
    (code) => offline("default", 6, () => void new Function(code)()),
    functionOf(STEPS, ""),
  );
  const sound = Float32Array.from(left);
  for (const [i, frequency] of [220, 329.63, 440].entries()) {
    const held = during(sound, 2 * i + 0.3, 2 * i + 0.9);
    expect(Math.abs(cents(partial(held, frequency).frequency, frequency))).toBeLessThan(3);
    expect(level(held)).toBeGreaterThan(-30);
    expect(level(during(sound, 2 * i + 1.8, 2 * i + 2))).toBeLessThan(-80);
  }
  expect(page.errors).toEqual([]);
});
