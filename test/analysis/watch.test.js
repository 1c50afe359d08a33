import { expect, test } from "vitest";
import { instruments, measurePartials, Watch } from "windwire/core";
import { hertz, peak, RATE } from "../support/sound.js";

const sumOf = ({ rightward, leftward }) => rightward.map((wave, point) => wave + leftward[point]);

test("a hammer's pulse crosses the string at the speed of its waves", () => {
  const watch = new Watch(instruments.string, {
    params: { exciter: 1, hardness: 1, position: 0.5, stiffness: 0 },
  }).strike(36);
  const front = () =>
    watch
      .advance(0.1 / hertz(36))
      .picture(1001)
      .rightward.findLastIndex((wave) => Math.abs(wave) > 0.05) / 1000;
  const [first, second] = [front(), front()];
  // In a tenth of a period a wave covers a fifth of the string.
  expect([first, second]).toEqual([expect.closeTo(0.7, 1), expect.closeTo(0.9, 1)]);
  expect(second - first).toBeCloseTo(0.2, 1.8);
});

test("a clarinet's pressure is greatest at the reed, and small at the open end", () => {
  const watch = new Watch(instruments.clarinet).strike(50).advance(0.5);
  const pictures = Array.from({ length: 40 }, () => sumOf(watch.advance(1 / hertz(50) / 40).picture(50)));
  const power = (point) => pictures.reduce((total, sum) => total + sum[point] ** 2, 0);
  expect(power(49)).toBeLessThan(0.05 * power(0));
});

/** Their waves run over a surface, or in one band for each mode, or they have none. */
const UNDRAWN =
  "drum kit timpani steel-pan glockenspiel kalimba electric-piano tubular-bells bowl accordion harmonica".split(" ");

test.each(UNDRAWN)("%s has no line of waves to draw", (id) => {
  expect(new Watch(instruments[id]).strike(60).advance(0.01).picture()).toBeUndefined();
});

test.each(Object.values(instruments).filter(({ id }) => !UNDRAWN.includes(id)))("$id can be watched", (instrument) => {
  expect(peak(sumOf(new Watch(instrument).strike(60).advance(0.2).picture()))).toBeGreaterThan(1e-3);
});

test("partials are measured with their frequencies and decay times", () => {
  const sound = Float32Array.from({ length: RATE }, (_, n) =>
    [
      [200, 2],
      [530, 0.7],
    ].reduce((total, [f, decay]) => total + Math.sin((2 * Math.PI * f * n) / RATE) * 1000 ** (-n / RATE / decay), 0),
  );
  expect(measurePartials({ channels: [sound], sampleRate: RATE })).toMatchObject(
    [
      [200, 2],
      [530, 0.7],
    ].map(([f, decay]) => ({ frequency: expect.closeTo(f, 1), decay: expect.closeTo(decay, 2) })),
  );
});

test("a watch shows the exciter move: a reed shuts once in each period, and a hammer touches and leaves", () => {
  const during = (watch, seconds) => Array.from({ length: 400 }, () => watch.advance(seconds / 400).motion);
  const gaps = during(new Watch(instruments.clarinet).strike(57, 1).advance(0.5), 5 / 220);
  const widest = Math.max(...gaps);
  expect(gaps.filter((gap, i) => gap < 0.3 * widest && gaps[i - 1] >= 0.3 * widest).length).toBe(5);
  const squeezes = during(new Watch(instruments.piano).strike(60, 0.8), 0.02);
  expect([Math.max(...squeezes) > 0.1, squeezes.at(-1) < -1]).toEqual([true, true]);
});
