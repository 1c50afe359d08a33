import { expect, test } from "vitest";
import { atan, cos, curve, exp, log2, noise, pow, sin, tan } from "windwire/model";
import { Spectrum } from "../../src/base/spectrum.ts";
import { filter, RATE } from "../support/sound.js";

const sweep = (low, high) => Float32Array.from({ length: 2000 }, (_, n) => low + ((high - low) * n) / 1999);

test.each([
  ["exp", exp, Math.exp, -8, 8],
  ["log2", log2, Math.log2, 1e-4, 5000],
  ["pow", (x) => pow(x, 2.5), (x) => x ** 2.5, 0.001, 3],
  ["sin", sin, Math.sin, -7, 7],
  ["cos", cos, Math.cos, -7, 7],
  ["tan", tan, Math.tan, -1.2, 1.2],
  ["atan", atan, Math.atan, -40, 40],
])("%s is good to two parts in a million", (_, compiled, exact, low, high) => {
  const input = sweep(low, high);
  const errors = filter(compiled, input)[0].map(
    (got, n) => Math.abs(got - exact(input[n])) / Math.max(1, Math.abs(got)),
  );
  expect(Math.max(...errors)).toBeLessThan(2e-6);
});

test("a curve runs straight between its points and level beyond them", () => {
  const [values] = filter(
    (x) =>
      curve(x, [
        [1, 10],
        [3, 20],
        [4, 0],
      ]),
    Float32Array.of(0.5, 2, 3.5, 9),
  );
  expect([...values]).toEqual([10, 15, 10, 0]);
});

test("noise is white, and two sources of it are unrelated", () => {
  const [a, b] = filter((x) => [noise().mul(x), noise().mul(x)], new Float32Array(4 * RATE).fill(1));
  const spectrum = new Spectrum(a, RATE);
  // A uniform spread from -1 to 1 has a power of 1/3.
  for (let low = 0; low < 24000; low += 3000) expect(8 * spectrum.band(low, low + 3000)).toBeCloseTo(1 / 3, 1.5);
  expect(Math.abs(a.reduce((total, x, n) => total + x * b[n], 0) / a.length)).toBeLessThan(0.01);
});
