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

/** A peak with this part of the strongest one's power may be one of the note's first partials. */
const PLAIN = 0.01;
/** One with this part is more than a body's answer to the noise of a bow. */
const STRONG = 0.05;
/** The first partial of a note that is not harmonic has at least this part of it. */
const FAINTEST_FIRST = 0.002;
/** In parts of the fundamental: how far below and above its expected place a partial may lie. Stiffness only ever raises it. */
const [BELOW, ABOVE] = [0.02, 0.12];
/** A vibrato moves a partial's peak by up to this part of its own frequency besides. */
const WAVERING = 0.005;
/** A note whose series of partials holds this part of the power has no others. */
const HARMONIC = 0.9;
/** The lowest plain peak may be any of so many partials, since the fundamental of a low note can be faint. */
const MOST_FAINT = 4;

interface Peak {
  readonly frequency: number;
  readonly power: number;
  /** Its power in the second window. */
  readonly later: number;
}

const powerOf = (peaks: readonly Peak[]): number => peaks.reduce((total, { power }) => total + power, 0);

/** The strongest peak near each multiple of a fundamental. It follows the stretch of a stiff string. */
function seriesOn(fundamental: number, peaks: readonly Peak[]): Peak[] {
  const series: Peak[] = [];
  const top = peaks[peaks.length - 1].frequency;
  for (let [expected, spacing] = [fundamental, fundamental]; expected < top + spacing; expected += spacing) {
    const lowest = expected - Math.min(ABOVE * fundamental, BELOW * fundamental + WAVERING * expected);
    const near = peaks.filter(({ frequency }) => frequency > lowest && frequency < expected + ABOVE * fundamental);
    if (!near.length) continue;
    const found = near.reduce((a, b) => (b.power > a.power ? b : a));
    series.push(found);
    [spacing, expected] = [spacing + (found.frequency - expected) / 2, found.frequency];
  }
  return series;
}

/** Leaves out what rings beside a harmonic note, such as its instrument's body. Any other loses only the faint hums below it. `peaks` rise in frequency. */
function ownPartials(peaks: readonly Peak[]): readonly Peak[] {
  const strongest = Math.max(...peaks.map(({ power }) => power));
  const plain = peaks.filter(({ power }) => power > PLAIN * strongest);
  const fundamentals = plain.flatMap(({ frequency }) =>
    Array.from({ length: MOST_FAINT }, (_, n) => frequency / (n + 1)),
  );
  const fitting = fundamentals
    .toSorted((a, b) => b - a)
    .filter((fundamental) => peaks.some(({ frequency }) => Math.abs(frequency / fundamental - 1) < BELOW))
    .map((fundamental) => seriesOn(fundamental, peaks))
    .map((series) => ({ series, share: powerOf(series) / powerOf(peaks) }));
  const best = Math.max(0, ...fitting.map(({ share }) => share));
  const highest = fitting.find(({ share }) => share > Math.max(HARMONIC, best - PLAIN));
  if (!highest || highest.series.length < 3)
    return peaks.slice(peaks.findIndex(({ power }) => power > FAINTEST_FIRST * strongest));
  // A body's hum dies sooner than the note does. What is strong and lasts, such as a heavy bead's own mode, stays.
  const lasting = Math.min(1, ...highest.series.slice(0, 1).map(({ power, later }) => later / power)) / 2;
  return peaks.filter(
    (peak) => highest.series.includes(peak) || (peak.power > STRONG * strongest && peak.later > lasting * peak.power),
  );
}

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
  const around = (spectrum: Spectrum, k: number): Omit<Peak, "later"> =>
    spectrum.partial((k - 1) * step, (k + 1) * step);
  const peaks = [...power.keys()].filter(isPeak).map((k) => ({ ...around(early, k), later: around(late, k).power }));
  return ownPartials(peaks)
    .slice(0, count)
    .map(({ frequency, power: first, later }) => {
      const fall = 10 * Math.log10(first / later);
      return { frequency, level: 10 * Math.log10(first), decay: fall > 0 ? (60 * LATER) / fall : Infinity };
    });
}
