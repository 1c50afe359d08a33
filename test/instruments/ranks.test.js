import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const held = (id, key, params, { velocity = 80, seconds = 1.5 } = {}) =>
  during(
    play(instruments[id], [[0, 0x90, key, velocity]], seconds, { params: { human: 0, ...params } }).sound,
    0.5,
    seconds,
  );
const harmonic = (samples, key, k) => partial(samples, k * hertz(key), RATE, 0.02).level;
const STOPS = { bourdon: 0.5, principal: 1, octave: 2, twelfth: 3, fifteenth: 4, mixture: 8 };
const SILENT = Object.fromEntries(Object.keys(STOPS).map((stop) => [stop, 0]));

test.each(Object.entries(STOPS))("the organ's %s sounds %d times the key's frequency", (stop, ratio) => {
  for (const key of [38, 50, 65]) {
    const heard = held("organ", key, { ...SILENT, [stop]: 1, voicing: 0 });
    const first = partial(heard, ratio * hertz(key));
    expect(Math.abs(cents(first.frequency, ratio * hertz(key)))).toBeLessThan(3);
    expect(first.level).toBeGreaterThan(level(heard) - 3);
  }
});

test("velocity moves an organ only as far as its touch says", () => {
  const range = (touch) =>
    level(held("organ", 60, { touch }, { velocity: 120 })) - level(held("organ", 60, { touch }, { velocity: 30 }));
  expect(Math.abs(range(0))).toBeLessThan(2);
  expect(range(1)).toBeGreaterThan(12);
});

test("an accordion's musette is a second reed, so many cents from the first", () => {
  const spectrum = new Spectrum(held("accordion", 69, { vibrato: 20 }, { seconds: 4.5 }), RATE);
  const [flat, sharp] = [spectrum.partial(434, 440), spectrum.partial(441, 448)];
  expect(cents(sharp.frequency, flat.frequency)).toBeCloseTo(20, 0);
});

test("a stopped pipe has odd harmonics, and a bottle no second resonance near its first", () => {
  const pipe = held("pan-flute", 67, { vibrato: 0, breathNoise: 0 });
  for (const k of [2, 4]) expect(harmonic(pipe, 67, k)).toBeLessThan(harmonic(pipe, 67, k + 1) - 6);
  const bottle = held("bottle", 60, { breathNoise: 0 });
  expect(harmonic(bottle, 60, 3) - harmonic(bottle, 60, 1)).toBeLessThan(
    harmonic(pipe, 67, 3) - harmonic(pipe, 67, 1) - 3,
  );
  expect(harmonic(bottle, 60, 1)).toBeGreaterThan(level(bottle) - 1);
});

test("a sitar's bridge keeps feeding the upper partials, and adds no energy", () => {
  const [sharp, flat] = [0, 1].map((buzz) =>
    held("sitar", 55, { buzz, hardness: 0, sympathy: 0, noises: 0 }, { velocity: 110 }),
  );
  const treble = (samples) => 10 * Math.log10(new Spectrum(samples, RATE).band(3000, 10000));
  expect(treble(flat)).toBeGreaterThan(treble(sharp) + 10);
  expect(harmonic(flat, 55, 1)).toBeLessThan(harmonic(sharp, 55, 1) + 0.5);
});
