/** The rule by which a body's `pattern` is chosen: of the first few, the one that changes a plain tone least from key to key. */
import { applyEffect } from "windwire/core";
import { body, type BodyOptions, defineEffect, type Instrument, keyToHertz } from "windwire/model";
import { transform } from "../src/base/spectrum.ts";

const CANDIDATES = 32;
const RATE = 24000;
const SIZE = 2 ** 15;
/** The tone is a sawtooth with so many harmonics. */
const HARMONICS = 10;
/** On these the treble is nearly pure, so one resonance can make or break a key. Their tone has no overtones above so many Hz, and is heard in mono, where that is plainest. */
const DULL_ABOVE: Readonly<Record<string, number>> = { piano: 1000, harp: 1000 };

/** The mean square of the steps in level between neighbouring keys, and of each key's balance between the ears, in dB. */
function unevennessOf(options: BodyOptions, { id, range: [low, high] }: Instrument): number {
  const effect = defineEffect({ id: "body", process: ([force]) => body(force, options) });
  const { channels } = applyEffect(effect, [Float32Array.of(1)], { sampleRate: RATE });
  const middle = channels[0].map((sample, n) => (sample + channels[1][n]) / 2);
  const spectra = [...channels, middle].map((channel) => transform(channel.subarray(0, SIZE), SIZE));
  const powers = Array.from({ length: high - low + 1 }, (_, i) =>
    spectra.map((bins) => {
      let power = 0;
      for (let harmonic = 1; harmonic <= HARMONICS; harmonic++) {
        const frequency = harmonic * keyToHertz(low + i);
        if (harmonic > 1 && frequency > (DULL_ABOVE[id] ?? Infinity)) break;
        const bin = Math.round((frequency * SIZE) / RATE);
        if (bin < SIZE / 2) power += (bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2) / harmonic ** 2;
      }
      return power;
    }),
  );
  const levels = powers.map(([left, right, both]) => 10 * Math.log10(id in DULL_ABOVE ? both : left + right));
  const faults = powers.map(
    ([left, right], i) => (10 * Math.log10(left / right)) ** 2 + (levels[i] - levels[i && i - 1]) ** 2,
  );
  return faults.reduce((a, b) => a + b) / faults.length;
}

export function evenestPattern({ dense, ...options }: BodyOptions, instrument: Instrument): number {
  const scores = Array.from({ length: CANDIDATES }, (_, pattern) =>
    unevennessOf({ ...options, width: 1, dense: dense && { ...dense, pattern } }, instrument),
  );
  return scores.indexOf(Math.min(...scores));
}
