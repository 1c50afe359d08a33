/** What a saved instrument has to keep from release to release. It takes `core`, so that it can measure an old release too. */
import { Spectrum } from "../../src/base/spectrum.ts";

const RATE = 48000;
const [HELD, HEARD] = [1.2, 4];
const BANDS = [0.5, 1.5, 2.5, 3.5, 4.5, 6.5, 10.5];
const decibels = (power) => 10 * Math.log10(power + 1e-20);
const rounded = (value) => Number(value.toFixed(2));

/** The cents off the key, the level in dBFS, each band of harmonics in dB below that, and the seconds until it is 50 dB down. */
export function portraitOf(core, { instrument, params }, key, velocity) {
  const steady = ["vibrato", "human", "phrasing"].filter((name) => name in instrument.params).map((name) => [name, 0]);
  const [left, right] = core.render(instrument, {
    notes: [{ key, velocity, duration: HELD }],
    seconds: HEARD,
    sampleRate: RATE,
    params: { ...params, ...Object.fromEntries(steady) },
  }).channels;
  const sound = left.map((sample, n) => (sample + right[n]) / 2);
  const from = instrument.excitation === "sustained" ? 0.6 : 0.03;
  const spectrum = new Spectrum(sound.subarray(from * RATE, (from + 0.6) * RATE), RATE);
  const pitch = 440 * 2 ** ((key - 69) / 12);
  const level = decibels(spectrum.band(20, 20000));
  const course = Array.from({ length: 100 * HEARD }, (_, i) =>
    decibels(sound.subarray((i * RATE) / 100, ((i + 1) * RATE) / 100).reduce((total, x) => total + x * x, 0)),
  );
  const top = instrument.excitation === "sustained" ? course[100] : Math.max(...course);
  return {
    cents: rounded(1200 * Math.log2(spectrum.partial(0.93 * pitch, 1.07 * pitch).frequency / pitch)),
    level: rounded(level),
    timbre: BANDS.slice(1).map((high, i) => rounded(decibels(spectrum.band(BANDS[i] * pitch, high * pitch)) - level)),
    ring: (course.findLastIndex((heard) => heard > top - 50) + 1) / 100,
  };
}
