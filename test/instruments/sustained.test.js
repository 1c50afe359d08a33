import { describe, expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { measureTone } from "../../src/analysis/tone.ts";
import { clickLevel, during, hertz, level, play, RATE } from "../support/sound.js";

const played = Object.values(instruments).filter(
  ({ excitation, family }) => excitation === "sustained" && family !== "bench",
);
const pure = ({ params }) =>
  Object.fromEntries(
    Object.keys(params)
      .filter((name) => /^vibrato$|^human$|^phrasing$|Noise$/.test(name))
      .map((name) => [name, 0]),
  );

describe.each(played)("$id", (instrument) => {
  const [low, high] = instrument.range;
  const middle = Math.round((low + high) / 2);

  test.each([low + 3, middle, high - 3])(
    "swells key %i from nothing with the breath, growing brighter and staying within 5 cents",
    (key) => {
      const breath = Array.from({ length: 128 }, (_, value) => [0.5 + value / 16, 0xb0, 2, value]);
      const { sound } = play(instrument, [[0, 0xb0, 2, 0], [0, 0x90, key, 64], ...breath], 9, {
        params: { vibrato: 0 },
      });
      expect(level(during(sound, 0, 0.5))).toBeLessThan(-90);
      const times = [2, 3, 4, 5, 6, 7, 8.5];
      const tones = times.map((time) => measureTone(during(sound, time, time + 0.5), RATE, hertz(key)));
      expect(tones.map(({ regime }) => regime)).toEqual(times.map(() => "normal"));
      expect(Math.max(...tones.map(({ cents }) => Math.abs(cents)))).toBeLessThan(5);
      expect(tones.at(-1).level - tones[0].level).toBeGreaterThan(10);
      const treble = (time) => {
        const spectrum = new Spectrum(during(sound, time, time + 0.5), RATE);
        return spectrum.band(Math.max(800, 3.5 * hertz(key)), 20000) / spectrum.band(20, 20000);
      };
      expect(treble(8.5)).toBeGreaterThan(1.1 * treble(2));
    },
  );

  test.each([2, -5, 7])("slurs by %i semitones on one voice with no gap or click, and then ends", (step) => {
    const script = [
      [0, 0x90, middle, 80],
      [0.6, 0x90, middle + step, 80],
      [0.65, 0x80, middle, 0],
      [1.6, 0x80, middle + step, 0],
    ];
    const { sound, engine } = play(instrument, script, 4, { voices: 1, params: pure(instrument) });
    const [before, after] = [during(sound, 0.4, 0.6), during(sound, 1.1, 1.6)];
    const lowest = Math.min(
      ...Array.from({ length: 30 }, (_, i) => level(during(sound, 0.6 + i / 100, 0.63 + i / 100))),
    );
    expect(lowest).toBeGreaterThan(Math.min(level(before), level(after)) - 9);
    expect(clickLevel(during(sound, 0.58, 0.9))).toBeLessThan(
      Math.max(clickLevel(before) + 12, clickLevel(after) + 12, level(after) - 50),
    );
    expect(measureTone(after, RATE, hertz(middle + step))).toMatchObject({
      regime: "normal",
      cents: expect.closeTo(0, -1),
    });
    expect(engine.unit.activeVoices).toBe(0);
  });

  test.each([44100, 48000])("has its aliasing 50 dB below its highest, loudest note at %i Hz", (sampleRate) => {
    const sound = during(
      play(instrument, [[0, 0x90, high, 127]], 4, { sampleRate, params: pure(instrument) }).sound,
      // Open strings that the attack has set ringing are no aliasing.
      3,
      4,
      sampleRate,
    );
    const spectrum = new Spectrum(sound, sampleRate);
    const { frequency } = measureTone(sound, sampleRate, hertz(high));
    let between = 0;
    for (let k = 0; k * frequency < sampleRate / 2; k++)
      between += spectrum.band(k * frequency + 20, (k + 1) * frequency - 20);
    expect(10 * Math.log10(between) - level(sound)).toBeLessThan(-50);
  });
});
