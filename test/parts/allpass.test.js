import { expect, test } from "vitest";
import {
  allpass,
  gerzonAllpass,
  hadamard,
  latticeAllpass,
  mutuallyPrime,
  nestedAllpass,
  schroederAllpass,
} from "windwire/model";
import { whiteNoise } from "../support/random.js";
import { decibels, difference, energy, filter, impulse, RATE, response } from "../support/sound.js";

const NOISE = whiteNoise(2000);
const REFLECTIONS = [0.6, -0.4, 0.7];

test.each([
  ["Schroeder's in direct form I", (x) => schroederAllpass(x, { delay: 23, gain: 0.7, form: "I" })],
  ["Schroeder's in direct form II", (x) => schroederAllpass(x, { delay: 23, gain: -0.7 })],
  ["Schroeder's with a fractional delay", (x) => schroederAllpass(x, { delay: 23.4, gain: 0.7 })],
  [
    "a nested one",
    (x) => nestedAllpass(x, { delay: 17, gain: 0.5 }, (y) => schroederAllpass(y, { delay: 7, gain: -0.6 })),
  ],
  ["the two-multiply lattice", (x) => latticeAllpass(x, REFLECTIONS)],
  ["the one-multiply lattice", (x) => latticeAllpass(x, REFLECTIONS, "one-multiply")],
  ["the general one", (x) => allpass(x, [1, -0.9, 0.5, -0.1])],
])("%s is flat within 0.01 dB", (_, build) => {
  const [heard] = filter(build, impulse(8000));
  expect(heard[0] ** 2).toBeLessThan(0.6);
  for (let frequency = 0; frequency <= RATE / 2; frequency += 617)
    expect(Math.abs(decibels(response(heard, frequency).gain))).toBeLessThan(0.01);
});

test.each(["I", "II"])("direct form %s is (g + z^-M) / (1 + g z^-M)", (form) => {
  const expected = [];
  NOISE.forEach((x, n) => expected.push(0.7 * x + (NOISE[n - 23] ?? 0) - 0.7 * (expected[n - 23] ?? 0)));
  expect(
    difference(filter((x) => schroederAllpass(x, { delay: 23, gain: 0.7, form }), NOISE)[0], expected),
  ).toBeLessThan(1e-6);
});

test.each(["two-multiply", "one-multiply"])(
  "the %s lattice equals the allpass whose numerator is its denominator reversed",
  (form) => {
    // Levinson's step-up recursion, from the innermost section out.
    const denominator = REFLECTIONS.reduceRight(
      (lower, k) => [...lower, 0].map((a, i, all) => a + k * all.at(-1 - i)),
      [1],
    );
    const [lattice, general] = filter((x) => [latticeAllpass(x, REFLECTIONS, form), allpass(x, denominator)], NOISE);
    const expected = [];
    for (let n = 0; n < NOISE.length; n++) {
      expected.push(
        denominator.reduce(
          (y, a, i) => y + denominator.at(-1 - i) * (NOISE[n - i] ?? 0) - a * (expected[n - i] ?? 0),
          0,
        ),
      );
    }
    expect(difference(lattice, expected)).toBeLessThan(3e-6);
    expect(difference(general, expected)).toBeLessThan(3e-6);
  },
);

test("Gerzon's allpass gives out the energy that goes in, spread among its channels", () => {
  const burst = impulse(20000).map((_, n) => NOISE[n] ?? 0);
  const options = { delays: mutuallyPrime([20, 30, 40, 50]), gain: 0.6, matrix: hadamard(4) };
  const energies = [0, 2].flatMap((first) =>
    filter((x) => gerzonAllpass([x, 0, x.mul(0.5), 0], options).slice(first, first + 2), burst).map(energy),
  );
  expect(energies.reduce((a, b) => a + b) / energy(burst)).toBeCloseTo(1.25, 4);
  expect(Math.min(...energies) / energy(burst)).toBeGreaterThan(0.05);
});

test("an allpass that would be unstable or would not keep energy is refused", () => {
  expect(() => filter((x) => allpass(x, [1, -2.1, 0.9]), NOISE)).toThrow(/root inside the unit circle/);
  expect(() =>
    filter(
      (x) =>
        gerzonAllpass([x, x], {
          delays: [3, 5],
          gain: 0.5,
          matrix: [
            [1, 1],
            [0, 1],
          ],
        }),
      NOISE,
    ),
  ).toThrow(/orthogonal/);
});
