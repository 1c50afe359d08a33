import { describe, expect, test } from "vitest";
import { applyEffect, effects, frequencyResponse, impulseResponse } from "windwire/core";
import { resonance } from "windwire/model";
import { Spectrum } from "../../src/base/spectrum.ts";
import { effectEngine } from "../../src/host/render/effect.ts";
import { whiteNoise } from "../support/random.js";
import {
  cents,
  decibels,
  difference,
  during,
  energy,
  filter,
  hertz,
  level,
  partial,
  peak,
  RATE,
  response,
  reverberationTime,
  run,
  sine,
} from "../support/sound.js";

const { echo, distance, room, flanger, chorus, phaser, resonator } = effects;
const gainsAt = (effect, params, frequencies) =>
  frequencyResponse(effect, { params, frequencies }).channels[0].magnitude;

test.each([
  [30, 20],
  [8, 3],
  [100, 1.7],
  [0.5, 100],
])("the echo at %f m and a height of %f m is x(n) + g x(n - M)", (metres, height) => {
  const r = Math.hypot(height, metres / 2);
  const [lag, gain] = [((2 * r - metres) / 345) * RATE, metres / (2 * r)];
  const [heard] = impulseResponse(echo, { params: { distance: metres, height } }).channels;
  expect(heard[0]).toBe(1);
  const bounce = heard.subarray(Math.floor(lag) - 1);
  expect(peak(heard.subarray(1, Math.floor(lag) - 1))).toBe(0);
  expect(bounce.length).toBeLessThanOrEqual(4);
  expect(response(bounce, 50).gain / gain).toBeCloseTo(1, 2);
  expect(response(bounce, 50).delay + Math.floor(lag) - 1).toBeCloseTo(lag, 1);
});

test.each([20, -35])("a source that closes at %i m/s sounds at f c / (c - v)", (speed) => {
  const engine = effectEngine(distance, RATE, { distance: 100 });
  for (let frame = 0; frame < 2 * RATE; frame += 32)
    engine.schedule({ type: "param", frame, index: 0, value: 100 - (speed * frame) / RATE });
  const [heard] = run(engine, 2 * RATE, () => 128, [sine(1000, 2 * RATE)]);
  const expected = (1000 * 345) / (345 - speed);
  expect(Math.abs(cents(partial(during(heard, 1, 2), expected).frequency, expected))).toBeLessThan(0.5);
});

test("distance spreads as 1 / r and loses to the air", () => {
  const [low, high] = gainsAt(distance, { distance: 100 }, [500, 8000]).map(decibels);
  expect(Math.abs(low + 40 + 0.273)).toBeLessThan(0.3);
  expect(Math.abs(high + 40 + 10.5)).toBeLessThan(1);
});

describe("the room", () => {
  const tailOf = (params, sampleRate = RATE) =>
    impulseResponse(room, { sampleRate, params: { direct: 0, ...params } }).channels;

  test.each([
    [0.5, 8, 44100],
    [1.6, 16, 48000],
    [3, 30, 96000],
    [8, 16, 48000],
  ])("decays in %f s within 10 %%, at %i m and %i Hz", (decay, size, rate) => {
    for (const tail of tailOf({ decay, size }, rate)) {
      const [middle] = filter((x) => resonance(x, 1000, 1.4).band, tail, rate);
      expect(Math.abs(reverberationTime(middle, rate) / decay - 1)).toBeLessThan(0.1);
      expect(Math.abs(reverberationTime(tail, rate) / decay - 1)).toBeLessThan(0.1);
    }
  });

  test("has a tail like noise: no mode stands out, it does not flutter, and left and right are unrelated", () => {
    const [left, right] = tailOf({ decay: 2, damping: 0 }).map((tail) =>
      during(tail, 0.2, 1.2).map((v, n) => v * 1000 ** (n / RATE / 2)),
    );
    const frames = Array.from({ length: 20 }, (_, i) => new Spectrum(during(left, i / 20, (i + 1) / 20), RATE));
    const rows = Array.from({ length: 100 }, (_, k) =>
      frames.reduce((power, frame) => power + frame.band(100 + 24 * k, 124 + 24 * k), 0),
    );
    // No row of a spectrogram is 6 dB above the mean.
    expect(Math.max(...rows) / (rows.reduce((a, b) => a + b) / rows.length)).toBeLessThan(4);
    const levels = Array.from({ length: 50 }, (_, i) => level(during(left, i / 50, (i + 1) / 50)));
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(3);
    expect(Math.abs(left.reduce((total, v, n) => total + v * right[n], 0)) / energy(left)).toBeLessThan(0.1);
  });
});

test("a flanger at rest is a comb with notches at odd multiples of 1 / (2 delay)", () => {
  const [notch, top, next] = gainsAt(flanger, { delay: 0.001, depth: 0, feedback: 0 }, [500, 1000, 1500]);
  expect(Math.max(notch, next)).toBeLessThan(1e-3 * top);
});

test("a phaser at rest has a notch at its frequency", () => {
  const [notch, beside] = gainsAt(phaser, { frequency: 900, depth: 0, feedback: 0 }, [900, 520]);
  expect(notch).toBeLessThan(1e-3 * beside);
});

test.each([flanger, phaser, chorus])("$id moves, so that a steady tone swells and fades", (effect) => {
  const [heard] = applyEffect(effect, [sine(1000, 5 * RATE)]).channels;
  const levels = Array.from({ length: 200 }, (_, i) => level(during(heard, 0.5 + i / 50, 0.52 + i / 50)));
  expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(10);
});

test("the resonator rings on after a tone that one of its strings shares, and hardly after one between them", () => {
  const after = (key) => level(during(applyEffect(resonator, [sine(hertz(key), RATE)]).channels[0], 1.1, 1.4));
  expect(after(52)).toBeGreaterThan(after(52.5) + 15);
});

test.each(Object.values(effects))("$id stays finite and ends, at both ends of every parameter", (effect) => {
  for (const end of ["min", "max"]) {
    const params = Object.fromEntries(Object.entries(effect.params).map(([name, spec]) => [name, spec[end]]));
    const engine = effectEngine(effect, 22050, params);
    const input = new Float32Array(60 * 22050).map((_, n) => (n < 5000 ? Math.sin(n * n) / 2 : 0));
    expect(peak(run(engine, input.length, () => 4096, [input])[0])).toBeLessThan(20);
    expect([engine.unit.faults, engine.finished]).toEqual([0, true]);
  }
});

test.each(Object.values(effects))("$id does not depend on the block size", (effect) => {
  const input = [whiteNoise(9000)];
  const [whole, cut] = [4096, 37].map((size) => run(effectEngine(effect, RATE), 9000, () => size, input)[0]);
  expect(peak(whole)).toBeGreaterThan(0.01);
  expect(difference(whole, cut)).toBe(0);
});
