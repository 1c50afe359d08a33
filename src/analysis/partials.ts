import { checkWhole } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { Rendering } from "../host/render/offline.ts";
import { Spectrum } from "../base/spectrum.ts";

/** One partial of a rendered note. */
export interface MeasuredPartial {
  /** In Hz. */
  readonly frequency: number;
  /** In dBFS, over the first half second. */
  readonly level: number;
  /** Seconds to fall by 60 dB, or Infinity if it does not fall. */
  readonly decay: number;
}

/** In seconds: where the first window starts, its length, and how much later the second one is. */
const START = 0.02;
const WINDOW = 0.4;
const LATER = 0.15;
/** Peaks with less than this part of the strongest one's power are passed over. */
const FAINTEST = 1e-6;

/** The lowest `count` partials of a note that starts with the sound, which must last 0.6 s or more. */
export function measurePartials({ channels: [samples], sampleRate }: Rendering, count = 12): MeasuredPartial[] {
  checkWhole("count", count, 1, 1000);
  if (samples.length < (START + WINDOW + LATER) * sampleRate)
    throw new WindwireError("bad-value", "partials need a sound of 0.6 s or more");
  const [early, late] = [START, START + LATER].map((from) => {
    const first = Math.floor(from * sampleRate);
    return new Spectrum(samples.subarray(first, first + Math.floor(WINDOW * sampleRate)), sampleRate);
  });
  const { power, step, lobe } = early;
  const floor = FAINTEST * power.reduce((most, each) => Math.max(most, each));
  const reach = Math.ceil((3 * lobe) / step);
  const isPeak = (k: number): boolean =>
    k > reach && power[k] > floor && power.subarray(k - reach, k + reach + 1).every((other) => other <= power[k]);
  return [...power.keys()]
    .filter(isPeak)
    .slice(0, count)
    .map((k) => {
      const [before, after] = [early, late].map((spectrum) => spectrum.partial((k - 1) * step, (k + 1) * step));
      const fall = 10 * Math.log10(before.power / after.power);
      return {
        frequency: before.frequency,
        level: 10 * Math.log10(before.power),
        decay: fall > 0 ? (60 * LATER) / fall : Infinity,
      };
    });
}
