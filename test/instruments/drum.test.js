import { expect, test } from "vitest";
import { drum, render } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, during, hertz, level, partial, peak, RATE } from "../support/sound.js";

const strike = (key, velocity, sampleRate = RATE) =>
  render(drum, { notes: [{ key, velocity, duration: 1 }], seconds: 1, sampleRate }).channels[0];

test.each([44100, 96000])(
  "the drum's first mode is at its key, and the next near a membrane's 1.581, at %i Hz",
  (rate) => {
    for (const key of [31, 45.5, 67]) {
      const sound = during(strike(key, 0.7, rate), 0.02, 0.8, rate);
      expect(Math.abs(cents(partial(sound, hertz(key), rate, 0.1).frequency, hertz(key))), `key ${key}`).toBeLessThan(
        3,
      );
      expect(partial(sound, 1.581 * hertz(key), rate, 0.1).frequency / hertz(key) / 1.581).toBeCloseTo(1, 1);
    }
  },
);

test("a harder stroke is louder and brighter, and none clips", () => {
  const treble = (sound) =>
    new Spectrum(during(sound, 0, 0.1), RATE).band(600, 8000) / new Spectrum(during(sound, 0, 0.1), RATE).band(20, 600);
  const [soft, middle, loud] = [0.24, 0.63, 1].map((velocity) => strike(48, velocity));
  expect(level(during(middle, 0, 0.2))).toBeGreaterThan(-28);
  expect(level(loud) - level(soft)).toBeGreaterThan(10);
  expect(treble(loud)).toBeGreaterThan(1.5 * treble(soft));
  for (const key of [31, 48, 67]) expect(peak(strike(key, 1))).toBeLessThan(1);
});
