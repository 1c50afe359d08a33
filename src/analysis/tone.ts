import { Spectrum } from "./spectrum.ts";

/** What a sustained instrument does when it is asked for a note. */
export type Regime = "silent" | "normal" | "overblown" | "rough";

export interface Tone {
  readonly regime: Regime;
  /** In Hz, and in cents from the note asked for. For an overblown note, that of the fundamental that it lacks. */
  readonly frequency: number;
  readonly cents: number;
  /** RMS, in dBFS. */
  readonly level: number;
}

const SILENT_BELOW = -70;
/** Harmonics are looked for up to here, in Hz. */
const TOP = 10000;
/** A tone is rough with more than this part of its power off its harmonics. */
const MOST_ROUGHNESS = 0.1;
/** A tone is overblown with less than this part of its power outside one higher harmonic's own series. */
const LEAST_SUPPORT = 0.01;

/** Judges a steady stretch of sound that should be at `expected` Hz, give or take three semitones. */
export function measureTone(samples: Float32Array, sampleRate: number, expected: number): Tone {
  const spectrum = new Spectrum(samples, sampleRate);
  const total = spectrum.band(expected / 4, Math.max(TOP, 2 * expected));
  const level = 10 * Math.log10(total + 1e-30);
  // A weak fundamental is placed more surely by the lowest harmonic that has some power.
  const partials = [1, 2, 3, 4].map((k) =>
    spectrum.partial((k - 0.17 * Math.sqrt(k)) * expected, (k + 0.2 * Math.sqrt(k)) * expected),
  );
  const lowest = Math.max(
    0,
    partials.findIndex(({ power }) => power > 1e-3 * total),
  );
  const frequency = partials[lowest].frequency / (lowest + 1);
  const width = Math.min(0.2 * frequency, Math.max(0.1 * frequency, 1.5 * spectrum.lobe));
  const harmonics = Array.from({ length: Math.max(2, Math.floor(TOP / frequency)) }, (_, i) =>
    spectrum.band((i + 1) * frequency - width, (i + 1) * frequency + width),
  );
  const share = (counts: (k: number) => boolean): number =>
    harmonics.reduce((power, harmonic, i) => power + (counts(i + 1) ? harmonic : 0), 0) / total;
  const regime = (): Regime => {
    if (!(level > SILENT_BELOW)) return "silent";
    if (share(() => true) < 1 - MOST_ROUGHNESS) return "rough";
    return [2, 3, 5].some((register) => share((k) => k % register > 0) < LEAST_SUPPORT) ? "overblown" : "normal";
  };
  return { regime: regime(), frequency, cents: 1200 * Math.log2(frequency / expected), level };
}
