import { expect, test } from "vitest";
import { feedbackComb, feedforwardComb, fir, tappedDelay } from "windwire/model";
import { whiteNoise } from "../support/random.js";
import { decibels, difference, filter, impulse, peak, RATE, response } from "../support/sound.js";

const NOISE = whiteNoise(3000);
const omega = (frequency) => (2 * Math.PI * frequency) / RATE;
const tapped = (taps) =>
  NOISE.map((_, n) => taps.reduce((total, [at, gain]) => total + gain * (NOISE[n - at] ?? 0), 0));

test.each(["direct", "transposed", "tree"])(
  "a %s tapped delay line gives Σ b x(n - M), and with a tap at every sample is a FIR filter",
  (form) => {
    const taps = [
      [130, -0.4],
      [0, 0.9],
      [3, 0.5],
      [64, 0.25],
      [64, 0.1],
    ];
    const coefficients = [0.2, -0.3, 0, 0.7, 0.1];
    const [sparse, dense] = filter((x) => [tappedDelay(x, taps, { form }), fir(x, coefficients, { form })], NOISE);
    expect(difference(sparse, tapped(taps))).toBeLessThan(3e-7);
    expect(difference(dense, tapped([...coefficients.entries()]))).toBeLessThan(3e-7);
  },
);

test("the forms agree between samples too", () => {
  const taps = [
    [0.5, 0.9],
    [3.25, 0.5],
    [70.8, -0.4],
  ];
  const [tree, transposed] = filter((x) => ["tree", "transposed"].map((form) => tappedDelay(x, taps, { form })), NOISE);
  expect(peak(tree)).toBeGreaterThan(0.4);
  expect(difference(tree, transposed)).toBeLessThan(5e-7);
});

test("a feedforward comb with both gains 1 has the magnitude 2 |cos(ωM / 2)|", () => {
  const [heard] = filter((x) => feedforwardComb(x, { delay: 37 }), impulse(64));
  for (let frequency = 0; frequency < RATE / 2; frequency += 431) {
    const expected = 2 * Math.abs(Math.cos((omega(frequency) * 37) / 2));
    expect(Math.abs(decibels(response(heard, frequency).gain / expected))).toBeLessThan(0.05);
  }
});

test("feedforward combs in parallel or in series equal one tapped line", () => {
  const first = (x) => feedforwardComb(x, { delay: 11, gain: 0.5 });
  const second = (x) => feedforwardComb(x, { delay: 40, gain: -0.3, direct: 0.8 });
  const [parallel, series] = filter((x) => [first(x).add(second(x)), second(first(x))], NOISE);
  expect(
    difference(
      parallel,
      tapped([
        [0, 1.8],
        [11, 0.5],
        [40, -0.3],
      ]),
    ),
  ).toBeLessThan(3e-7);
  expect(
    difference(
      series,
      tapped([
        [0, 0.8],
        [11, 0.4],
        [40, -0.3],
        [51, -0.15],
      ]),
    ),
  ).toBeLessThan(3e-7);
});

test.each([0.9, 0.5, -0.9])(
  "a feedback comb of gain %f is 1 / (1 - g z^-M), with peaks of 1 / (1 - |g|)",
  (feedback) => {
    const [heard] = filter((x) => feedbackComb(x, { delay: 48, feedback }), impulse(12000));
    for (let frequency = 0; frequency < RATE / 2; frequency += 1337) {
      const expected = 1 / Math.sqrt(1 + feedback ** 2 - 2 * feedback * Math.cos(omega(frequency) * 48));
      expect(Math.abs(decibels(response(heard, frequency).gain / expected))).toBeLessThan(0.05);
    }
    const top = ((feedback > 0 ? 3 : 3.5) * RATE) / 48;
    expect(Math.abs(decibels(response(heard, top).gain * (1 - Math.abs(feedback))))).toBeLessThan(0.05);
  },
);

test.each([1, -1, 1.2])("a feedback comb of gain %f is refused", (feedback) => {
  expect(() => filter((x) => feedbackComb(x, { delay: 48, feedback }), NOISE)).toThrow(
    /feedback comb 1 would be unstable/,
  );
});

test("a comb whose feedback is a two-point average is Karplus and Strong's string", () => {
  const [heard] = filter((x) => feedbackComb(x, { delay: 50, feedback: { apply: (y) => fir(y, [0.5, 0.5]) } }), NOISE);
  const expected = [];
  NOISE.forEach((x, n) => expected.push(x + ((expected[n - 50] ?? 0) + (expected[n - 51] ?? 0)) / 2));
  expect(difference(heard, expected)).toBeLessThan(3e-6);
});
