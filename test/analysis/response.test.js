import { expect, test } from "vitest";
import { frequencyResponse, impulseResponse } from "windwire/core";
import { delay, feedbackComb, recur } from "windwire/model";

test("the impulse response of a comb is its echoes, down to silence", () => {
  const [heard] = impulseResponse((x) => feedbackComb(x, { delay: 100, feedback: 0.5 })).channels;
  expect([heard[0], heard[99], heard[100], heard[300]]).toEqual([1, 0, 0.5, 0.125]);
  expect(heard.length).toBeGreaterThan(2000);
});

test("the frequency response of a delay has a gain of 1 and a phase of -ωM", () => {
  const [{ magnitude, phase }] = frequencyResponse((x) => delay(x, 10), {
    frequencies: [441],
    sampleRate: 44100,
  }).channels;
  expect(magnitude[0]).toBeCloseTo(1, 6);
  expect(phase[0]).toBeCloseTo(-0.2 * Math.PI, 6);
});

test("a model that blows up, or never ends, is reported", () => {
  expect(() => impulseResponse((x) => recur((y) => y.mul(1.01).add(x)))).toThrow(/unstable/);
  expect(() => impulseResponse((x) => recur((y) => y.add(x)), { sampleRate: 8000 })).toThrow(/still rings after 60 s/);
});
