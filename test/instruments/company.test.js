import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { cents, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const { piano, organ, accordion } = instruments;
const on = (time, key, velocity = 80) => [time, 0x90, key, velocity];
const off = (time, key) => [time, 0x80, key, 64];
const at = (sound, key, from, to) => partial(during(sound, from, to), hertz(key), RATE, 0.01);

test("a piano key that is held down silently rings with a later note that shares its partials, until it is let go", () => {
  const after = (script, from) =>
    at(play(piano, [...script, on(0.5, 60, 110), off(1, 60)], 3.5).sound, 60, from, from + 0.5).level;
  expect(after([on(0, 48, 1)], 2)).toBeGreaterThan(after([on(0, 49, 1)], 2) + 20);
  expect(after([on(0, 48, 1)], 3)).toBeGreaterThan(after([on(0, 48, 1), off(2, 48)], 3) + 30);
});

test("an organ's held note flinches when a chord draws on its wind, and then recovers", () => {
  const params = { human: 0, octave: 0, twelfth: 0, fifteenth: 0, mixture: 0, voicing: 0, windNoise: 0 };
  const script = [on(0, 90), ...[40, 47, 52].map((key) => on(1, key))];
  const flatter = (from) => {
    const [steady, sagging] = [0, 1].map(
      (windSag) => play(organ, script, 2.2, { params: { ...params, windSag } }).sound,
    );
    return cents(at(steady, 90, from, from + 0.06).frequency, at(sagging, 90, from, from + 0.06).frequency);
  };
  expect(flatter(1)).toBeGreaterThan(2);
  expect(Math.abs(flatter(2.1))).toBeLessThan(1.5);
});

test("an organ's stopped rank has only odd harmonics, and its reeds are in tune and speak sooner in the bass", () => {
  const none = { human: 0, principal: 0, octave: 0, twelfth: 0, fifteenth: 0, mixture: 0 };
  const rank = (stop, key) => play(organ, [on(0, key)], 1.5, { params: { ...none, [stop]: 1 } }).sound;
  const stopped = rank("bourdon", 60);
  expect(at(stopped, 60, 0.5, 1.5).level).toBeLessThan(at(stopped, 67, 0.5, 1.5).level - 15);
  for (const key of [36, 60, 84])
    expect(Math.abs(cents(at(rank("trumpet", key), key, 0.5, 1.5).frequency, hertz(key)))).toBeLessThan(2);
  const early = (sound) => level(during(sound, 0.05, 0.15)) - level(during(sound, 1, 1.5));
  expect(early(rank("trumpet", 36))).toBeGreaterThan(early(rank("principal", 36)) + 5);
});

test("an accordion's held note swells with a louder one, since one bellows feeds both", () => {
  const swelling = (sharedBellows) => {
    const { sound } = play(accordion, [on(0, 60, 40), on(0.6, 66, 120)], 1.2, {
      params: { sharedBellows, human: 0, vibrato: 0 },
    });
    return at(sound, 60, 0.9, 1.2).level - at(sound, 60, 0.3, 0.6).level;
  };
  expect(swelling(1)).toBeGreaterThan(5);
  expect(Math.abs(swelling(0))).toBeLessThan(1);
});
