import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { seeded } from "../support/random.js";
import { during, peak, play } from "../support/sound.js";

const WIDEST_BEND = [
  [0, 0xb0, 101, 0],
  [0, 0xb0, 100, 0],
  [0, 0xb0, 6, 127],
];
const bend = (time, semitones) => [time, 0xe0, 0, 64 + Math.round((64 * semitones) / 127)];
const SLOW = { sampleRate: 22050, voices: 1 };

test.each(["organ", "tuba"])("%s takes bends that leap across octaves without a bang", (id) => {
  const random = seeded(5);
  const leaps = Array.from({ length: 150 }, (_, i) => bend(0.2 + 0.05 * i, random.whole(-60, 60)));
  const { sound, engine } = play(instruments[id], [...WIDEST_BEND, [0, 0x90, 64, 120], ...leaps], 8, SLOW);
  expect(engine.unit.faults).toBe(0);
  expect(peak(during(sound, 7, 8, SLOW.sampleRate))).toBeGreaterThan(0.01);
  expect(peak(sound)).toBeLessThan(2);
});

test.each(["trumpet", "horn", "trombone", "tuba"])("%s slurs across its range and beyond it without a bang", (id) => {
  const [low, high] = instruments[id].range;
  const peakOf = (...keys) =>
    peak(
      play(
        instruments[id],
        keys.map((key, i) => [0.3 * i, 0x90, key, 127]),
        0.55,
        { voices: 1 },
      ).sound,
    );
  const held = peakOf(low);
  for (const from of [low + 7, high - 7, high]) expect(peakOf(from, low), `from ${from}`).toBeLessThan(2 * held);
  expect(peakOf(127, 0)).toBeLessThan(6 * held);
});

test.each([22050, 48000])(
  "the sticks' hardness can drop at once under ringing snares and jingles, at %i Hz",
  (sampleRate) => {
    for (const key of [40, 54, 58]) {
      const script = [
        [0, 0xb0, 74, 127],
        [0, 0x90, key, 127],
        [0.1, 0xb0, 74, 0],
      ];
      const { sound } = play(instruments.kit, script, 0.3, { sampleRate });
      const [before, after] = [during(sound, 0, 0.1, sampleRate), during(sound, 0.1, 0.3, sampleRate)].map(peak);
      expect(after, `key ${key}`).toBeLessThan(before);
    }
  },
);

test("an organ's voicing can drop at once under a high note", () => {
  const script = [
    [0, 0xb0, 74, 127],
    [0, 0x90, 86, 120],
    [0.5, 0xb0, 74, 0],
  ];
  const { sound, engine } = play(instruments.organ, script, 0.7, SLOW);
  expect(engine.unit.faults).toBe(0);
  expect(peak(during(sound, 0.6, 0.7, SLOW.sampleRate))).toBeGreaterThan(0.01);
  expect(peak(sound)).toBeLessThan(1);
});

test("a note that slurs back to another channel is not kept by the first one's sostenuto", () => {
  const script = [
    [0, 0x91, 60, 90],
    [0.1, 0x90, 64, 90],
    [0.2, 0xb0, 66, 127],
    [0.3, 0x80, 64, 0],
    [0.4, 0xb0, 66, 0],
    [0.5, 0x81, 60, 0],
  ];
  const voicesAt = (seconds) => play(instruments.clarinet, script, seconds, { voices: 1 }).engine.unit.activeVoices;
  expect([voicesAt(0.45), voicesAt(2)]).toEqual([1, 0]);
});
