import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadPreset, render } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, during, hertz, partial, RATE } from "../support/sound.js";

// The files are presets of version 2, and the levels of their harmonics are those of the release that fitted them.
test.each([
  ["clarinet", 65, [-22.0, -62.2, -38.0, -55.1, -52.0, -63.0]],
  ["saxophone", 62, [-25.2, -27.2, -37.7, -38.1, -37.7, -40.5]],
  ["flute", 76, [-22.6, -29.8, -37.8, -46.5, -62.8, -57.6]],
  ["trumpet", 65, [-25.8, -32.0, -33.3, -32.9, -31.8, -35.8]],
  ["violin", 67, [-33.2, -30.6, -29.0, -34.5, -38.8, -28.6]],
  ["piano", 36, [-37.9, -34.2, -53.2, -40.2]],
  ["harp", 72, [-39.0, -59.7, -73.0, -103.6]],
  ["guitar-electric", 57, [-35.8, -39.0, -43.7, -55.9]],
])("a saved fit of a %s sounds as it did", (id, key, levels) => {
  const { instrument, params } = loadPreset(readFileSync(new URL(`saved/${id}.json`, import.meta.url), "utf8"));
  const steady = ["vibrato", "human", "phrasing"].filter((name) => name in instrument.params);
  const { channels } = render(instrument, {
    notes: [{ key, velocity: 0.63, duration: 1.5 }],
    seconds: 1.5,
    params: { ...params, ...Object.fromEntries(steady.map((name) => [name, 0])) },
  });
  const held = during(channels[0], 0.7, 1.5);
  const spectrum = new Spectrum(held, RATE);
  levels.forEach((level, i) => {
    const power = spectrum.band((i + 0.8) * hertz(key), (i + 1.2) * hertz(key));
    expect(Math.abs(10 * Math.log10(power) - level), `harmonic ${i + 1}`).toBeLessThan(1);
  });
  expect(Math.abs(cents(partial(held, hertz(key)).frequency, hertz(key)))).toBeLessThan(3);
});
