import { expect, test } from "vitest";
import {
  airAbsorption,
  airAttenuation,
  delay,
  diffuseReflection,
  distanceToDelay,
  firstOrderAllpass,
  gain,
  lowpass,
  perSample,
  pointSource,
  propagation,
  recur,
  specularReflection,
} from "windwire/model";
import { whiteNoise } from "../support/random.js";
import {
  decibels,
  difference,
  energy,
  filter,
  impulse,
  peak,
  RATE,
  response,
  shifted,
  sine,
} from "../support/sound.js";

const NOISE = whiteNoise(2000);

test("a delay line gives x(n - M)", () => {
  for (const length of [0, 1, 2, 31, 32, 33, 777]) {
    expect(difference(filter((x) => delay(x, length), NOISE)[0], shifted(NOISE, length)), `${length}`).toBeLessThan(
      1e-9,
    );
  }
});

test.each(["linear", "lagrange", "allpass"])(
  "%s interpolation delays a low tone by the fraction asked for",
  (interpolation) => {
    for (const length of [0.4, 1.25, 2.5, 40.9]) {
      const [heard] = filter((x) => delay(x, length, { interpolation }), impulse(512));
      expect(response(heard, 200).delay).toBeCloseTo(length, 2);
      expect(response(heard, 200).gain).toBeCloseTo(1, 3);
    }
  },
);

test("a delay that grows by a hundredth of a sample each sample lowers a tone by 1 %", () => {
  const [heard] = filter(
    (x) =>
      delay(
        x,
        recur((length) => length.add(1 / 128), { initial: 4 }),
      ),
    sine(500, 9000).map((v, n) => (n ? v : 1e-9)),
  );
  const expected = Float32Array.from(heard, (_, n) => Math.sin((2 * Math.PI * 500 * (n - 4 - (n + 1) / 128)) / RATE));
  expect(difference(heard.subarray(20), expected.subarray(20))).toBeLessThan(1e-5);
});

test("a distance d takes d / (c T) samples", () => {
  const [heard] = filter((x) => delay(x, distanceToDelay(3.45)), impulse(600));
  expect(heard[0.01 * RATE]).toBeCloseTo(1, 6);
});

test.each([
  ["loss", () => lowpass(15000)],
  ["dispersion", () => firstOrderAllpass(0.4)],
])("%s at every sample equals the same lumped, at the end and at a tap", (_, make) => {
  const step = (wave) => make().apply(delay(wave, 1));
  const distributed = (x, length) => Array.from({ length }).reduce(step, x);
  for (const at of [7, 20]) {
    const [lumped, spread] = filter((x) => {
      const path = propagation(x, { length: 20, medium: perSample(make()) });
      return [at === 20 ? path.output : path.tap(at), distributed(x, at)];
    }, NOISE);
    expect(peak(spread)).toBeGreaterThan(0.1);
    expect(difference(lumped, spread)).toBeLessThan(2e-6);
  }
});

test("a loss g at each sample leaves g^m at a tap m samples in, and dispersion changes no magnitude", () => {
  const along = (x, each) => propagation(x, { length: 50, medium: perSample(each) });
  const [lossy, dispersed] = filter(
    (x) => [along(x, gain(0.99)).tap(30), along(x, firstOrderAllpass(2)).output],
    impulse(1024),
  );
  expect(lossy[30]).toBeCloseTo(0.99 ** 30, 5);
  for (const frequency of [100, 3000, 20000])
    expect(Math.abs(decibels(response(dispersed, frequency).gain))).toBeLessThan(0.01);
});

const OCTAVES = [500, 1000, 2000, 4000, 8000];
const ISO_9613 = [
  [{ temperature: 20, humidity: 50 }, [2.73, 4.66, 9.89, 29.7, 105]],
  [{ temperature: 10, humidity: 80 }, [1.96, 3.57, 8.79, 29.0, 105]],
];

test.each(ISO_9613)("air at %o absorbs as in ISO 9613-1, within 1 dB or 10 %", (air, perKilometre) => {
  OCTAVES.forEach((frequency, i) =>
    expect((1000 * airAttenuation(frequency, air).constant) / perKilometre[i]).toBeCloseTo(1, 1),
  );
  for (const rate of [22050, 44100, 96000, 384000]) {
    for (const metres of [10, 50, 200]) {
      const [heard] = filter((x) => airAbsorption(metres, air).apply(x), impulse(1024), rate);
      OCTAVES.forEach((frequency, i) => {
        const expected = (perKilometre[i] * metres) / 1000;
        const error = Math.abs(-decibels(response(heard, frequency, rate).gain) - expected);
        expect(error, `${frequency} Hz, ${metres} m, ${rate} Hz`).toBeLessThan(Math.max(1, 0.1 * expected));
      });
    }
  }
});

test.each([2, 6.9, 34.5])("a point source %f m away arrives after r / c, at 1 / r", (distance) => {
  const [heard] = filter((x) => pointSource(x, { distance }), impulse(6000));
  expect(Math.abs(heard.indexOf(peak(heard)) - (distance / 345) * RATE)).toBeLessThan(0.6);
  expect(Math.abs(decibels(response(heard, 100).gain * distance))).toBeLessThan(0.05);
});

test("a specular reflection is one scaled copy, and a diffuse one the same energy spread in time", () => {
  const path = { delay: 100, gain: 0.6 };
  const [mirrored, scattered] = filter(
    (x) => [specularReflection(x, path), diffuseReflection(x, path)],
    impulse(RATE / 2),
  );
  expect(difference(mirrored, shifted(impulse(RATE / 2), 100, 0.6))).toBeLessThan(1e-7);
  expect(energy(scattered)).toBeCloseTo(0.36, 4);
  expect(peak(scattered.subarray(0, 100))).toBe(0);
  expect(peak(scattered) ** 2).toBeLessThan(0.1 * 0.36);
});
