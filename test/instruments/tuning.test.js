import { describe, expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { playSteady } from "../../src/analysis/playability.ts";
import { sampled } from "../support/effort.js";
import { cents, during, hertz, level, partial, peak } from "../support/sound.js";

const RATES = sampled([48000, 44100, 96000], 3);
const ALL = sampled(Object.values(instruments), 3);
/** The others have no partial at the key, or a pair round it, and are held to their own laws. */
const tuned = ALL.filter(({ id }) => !["tube", "drum", "kit", "tubular-bells", "bowl"].includes(id));

/** Both ends of the range and keys between, which differ with `offset`. */
function keysOf({ range: [low, high] }, offset) {
  return [low, high, ...[0, 1, 2, 3, 4].map((i) => low + ((high - low) * (i + offset)) / 5)];
}

describe.each(tuned.filter(({ excitation }) => excitation === "struck"))("$id", (instrument) => {
  test.each(RATES)("is within 2 cents over its range at %i Hz", (sampleRate) => {
    const params = "stretch" in instrument.params ? { stretch: 0 } : {};
    for (const key of keysOf(instrument, (sampleRate % 7) / 7)) {
      const { channels } = render(instrument, { notes: [{ key, duration: 2 }], seconds: 1.3, sampleRate, params });
      const heard = during(channels[0], 0.05, key < 48 ? 1.3 : 0.5, sampleRate);
      expect(Math.abs(cents(partial(heard, hertz(key), sampleRate).frequency, hertz(key))), `key ${key}`).toBeLessThan(
        2,
      );
    }
  });
});

describe.each(tuned.filter(({ excitation }) => excitation === "sustained"))("$id", (instrument) => {
  test.each(RATES)("speaks within 3 cents at %i Hz (if not, its pull table is stale: npm run tune)", (sampleRate) => {
    for (const velocity of [0.24, 0.6, 0.97]) {
      for (const key of keysOf(instrument, velocity)) {
        const tone = playSteady(instrument, { key, velocity, sampleRate });
        expect(tone.regime, `key ${key} at ${velocity}`).toBe("normal");
        expect(Math.abs(tone.cents), `key ${key} at ${velocity}`).toBeLessThan(3);
      }
    }
  });
});

test.each(ALL)("$id sounds on keys far outside its range, and never blows up", (instrument) => {
  for (const sampleRate of [22050, 48000]) {
    for (const key of [0, 11, 18, 30, 99, 108, 116, 127]) {
      const [sound] = render(instrument, {
        notes: [{ key, duration: 1, velocity: 0.8 }],
        seconds: 1,
        sampleRate,
      }).channels;
      expect(level(sound), `key ${key} at ${sampleRate} Hz`).toBeGreaterThan(-70);
      expect(peak(sound), `key ${key} at ${sampleRate} Hz`).toBeLessThan(2);
    }
  }
});
