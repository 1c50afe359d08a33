import { expect, test } from "vitest";
import { piano, render } from "windwire/core";
import { defineInstrument, hammer, pointBetween, rigidEnd, waveguide } from "windwire/model";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, difference, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const held = (key, params, seconds = 1.3) =>
  render(piano, { notes: [{ key, duration: seconds }], seconds, params: { stretch: 0, ...params } }).channels;
const tap = (key, time = 0.1) => [
  [time, 0x90, key, 90],
  [time + 0.1, 0x80, key, 0],
];
const lateLevel = (script, params) => level(during(play(piano, script, 1.2, { params }).sound, 0.9, 1.2));

/** The recorded B, on straight lines between its logarithms. */
function recordedStiffness(key) {
  const points = [
    [34, 5e-5],
    [49, 1.2e-4],
    [59, 2.7e-4],
    [69, 6.9e-4],
    [79, 1.5e-3],
  ];
  const at = Math.min(
    3,
    Math.max(
      0,
      points.findLastIndex(([from]) => from <= key),
    ),
  );
  const [[from, low], [to, high]] = points.slice(at);
  return low * (high / low) ** ((key - from) / (to - from));
}

test.each([33, 38, 44, 51, 58, 65, 72, 78, 84])(
  "the partials of key %i are stretched by the recorded B, within 25 %%",
  (key) => {
    const spectrum = new Spectrum(during(held(key, { hardness: 0.8 })[0], 0.03, key < 48 ? 1.2 : 0.5), RATE);
    const expected = recordedStiffness(key);
    // (f / k)² is a straight line in k², whose slope over its intercept is B.
    const points = [1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14]
      .filter((k) => k * hertz(key) < 5500)
      .map((k) => {
        const near = k * hertz(key) * Math.sqrt(1 + expected * k * k);
        return [k * k, (spectrum.partial(near - 0.3 * hertz(key), near + 0.3 * hertz(key)).frequency / k) ** 2];
      });
    const mean = (value) => points.reduce((total, point) => total + value(point), 0) / points.length;
    const [x, y] = [mean(([a]) => a), mean(([, b]) => b)];
    const slope = mean(([a, b]) => (a - x) * b) / mean(([a]) => (a - x) ** 2);
    expect(Math.abs(slope / (y - slope * x) / expected - 1)).toBeLessThan(0.25);
  },
);

test.each([52, 60, 69])("keys round %i decay in two stages, the first over twice as fast", (middle) => {
  // The bridge drains each partial at a rate of its own, so the law holds for the mean.
  let [prompt, after] = [0, 0];
  for (let key = middle - 2; key <= middle + 2; key++) {
    const [sound] = held(key, {}, 9);
    const at = (from, to) => partial(during(sound, from, to), hertz(key)).level;
    prompt += (at(0.05, 0.35) - at(0.65, 0.95)) / 0.6;
    after += (at(2, 5) - at(6, 9)) / 4;
  }
  expect(after).toBeGreaterThan(0);
  expect(prompt).toBeGreaterThan(2 * after);
});

test("a hammer stays on the string for less time when it strikes harder", () => {
  const felt = defineInstrument({
    id: "felt",
    voice(note) {
      const [short, long] = [0.12, 0.88].map((share) => waveguide({ roundTrip: note.period.mul(share) }));
      for (const { right } of [short, long]) rigidEnd(right);
      return hammer(pointBetween(short.left, long.left), {
        stroke: note,
        speed: note.velocity,
        mass: 0.0006,
        softness: 0.001,
      });
    },
  });
  const [soft, middle, loud] = [0.05, 0.25, 1].map((velocity) => {
    const [force] = render(felt, { notes: [{ key: 60, velocity, duration: 1 }], seconds: 0.05 }).channels;
    return force.findLastIndex((sample) => sample > 0) / RATE;
  });
  expect(middle).toBeLessThan(0.9 * soft);
  expect(loud).toBeLessThan(0.9 * middle);
  expect([loud > 0.001, middle < 0.004]).toEqual([true, true]);
});

test("other strings ring in sympathy with the pedal down, and only then", () => {
  const added = (pedal) => {
    const [free, still] = [1, 0].map(
      (sympathy) =>
        play(
          piano,
          [
            [0, 0xb0, 64, pedal],
            [0.1, 0x90, 72, 100],
          ],
          1.5,
          { params: { sympathy } },
        ).sound,
    );
    return (
      level(
        during(
          free.map((sample, n) => sample - still[n]),
          1,
          1.5,
        ),
      ) - level(during(still, 1, 1.5))
    );
  };
  expect(added(127)).toBeGreaterThan(-20);
  expect(added(0)).toBe(-Infinity);
});

test("the dampers stop a note, a half pedal lets part of it ring, and the top keys have none", () => {
  const [up, half, down] = [0, 55, 127].map((pedal) => lateLevel([[0, 0xb0, 64, pedal], ...tap(55)]));
  expect(half).toBeGreaterThan(up + 15);
  expect(half).toBeLessThan(down - 10);
  expect(lateLevel(tap(92))).toBeCloseTo(lateLevel([[0.1, 0x90, 92, 90]]), 1);
  expect(lateLevel(tap(88))).toBeLessThan(lateLevel([[0.1, 0x90, 88, 90]]) - 15);
});

test("the sostenuto pedal holds only the keys that were down, and the soft pedal is quieter", () => {
  const { sound } = play(piano, [...tap(48), [0.15, 0xb0, 66, 127], ...tap(58, 0.3)], 1.5);
  const [caught, later] = [48, 58].map((key) => partial(during(sound, 1.1, 1.5), hertz(key), RATE, 0.01).level);
  expect(caught).toBeGreaterThan(later + 30);
  const loudness = (soft) => level(during(play(piano, [[0, 0xb0, 67, soft], ...tap(60)], 0.2).sound, 0.1, 0.2));
  expect(loudness(127)).toBeLessThan(loudness(0) - 2);
});

test("a ringing string is struck again, not replaced", () => {
  const { sound, engine } = play(
    piano,
    [
      [0, 0x90, 40, 120],
      [0.5, 0x90, 40, 3],
    ],
    1,
  );
  expect(engine.unit.activeVoices).toBe(1);
  expect(level(during(sound, 0.6, 1))).toBeGreaterThan(level(play(piano, [[0, 0x90, 40, 3]], 0.4).sound) + 20);
});

test("stretch lowers the bass and raises the treble", () => {
  const off = (key) => cents(partial(during(held(key, { stretch: 1 })[0], 0.05, 1), hertz(key)).frequency, hertz(key));
  expect([off(33) < -4, Math.abs(off(69)) < 1, off(96) > 8]).toEqual([true, true, true]);
});

test("the bass is on the left and the treble on the right", () => {
  const lean = (key, width) =>
    held(key, { width }, 0.4)
      .map(level)
      .reduce((left, right) => left - right);
  expect([lean(30) > 3, lean(100) < -3, Math.abs(lean(100, 0)) < 1]).toEqual([true, true, true]);
  expect(difference(...held(64, {}, 0.4))).toBeGreaterThan(0);
});
