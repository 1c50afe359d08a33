import { Spectrum } from "../base/spectrum.ts";

/** What a sustained instrument does when it is asked for a note. */
export type Regime = "silent" | "normal" | "overblown" | "rough";

/** What a held note turned out to be. */
export interface Tone {
  /** Whether it speaks, and how. */
  readonly regime: Regime;
  /** The fundamental that sounds, in Hz. It means little unless the tone is normal or overblown. */
  readonly frequency: number;
  /** How far that is above the note that was asked for. */
  readonly cents: number;
  /** RMS, in dBFS. */
  readonly level: number;
}

const SILENT_BELOW = -70;
/** Harmonics are looked for up to here, in Hz. */
const TOP = 10000;
/** A tone is rough with more than this part of its power off its harmonics. */
const MOST_ROUGHNESS = 0.1;
/** Harmonics that together hold less than this part of the power do not make a fundamental. */
const LEAST_SUPPORT = 0.01;
/** A note within this many cents is the one asked for. */
const REACH = 300;
/** In dBFS. Noise below this is only breath, and counts as silence. */
const BREATH_BELOW = -50;

/** Judges a steady stretch of sound that should be at `expected` Hz, give or take three semitones. */
export function measureTone(samples: Float32Array, sampleRate: number, expected: number): Tone {
  const spectrum = new Spectrum(samples, sampleRate);
  const top = Math.max(TOP, 2 * expected);
  const total = spectrum.band(expected / 4, top);
  const level = 10 * Math.log10(total + 1e-30);
  const width = Math.min(0.2 * expected, Math.max(0.1 * expected, 1.5 * spectrum.lobe));
  const shareOf = (fundamental: number): number => {
    let power = 0;
    for (let k = 1; k * fundamental < top; k++)
      power += spectrum.band(k * fundamental - width, k * fundamental + width);
    return power / total;
  };
  // The strongest partial is some harmonic of the fundamental: the highest one that explains about as much as any.
  const strongest = spectrum.partial(expected / 4, top);
  const count = Math.max(1, Math.floor((strongest.frequency / expected) * 2 ** (REACH / 1200)));
  const shares = Array.from({ length: count }, (_, k) => shareOf(strongest.frequency / (k + 1)));
  const best = Math.max(...shares);
  const frequency =
    strongest.frequency /
    (Math.max(
      0,
      shares.findIndex((share) => share > best - LEAST_SUPPORT),
    ) +
      1);
  const cents = 1200 * Math.log2(frequency / expected);
  const regime = (): Regime => {
    if (!(level > SILENT_BELOW)) return "silent";
    if (best < 1 - MOST_ROUGHNESS || cents < -REACH) return level < BREATH_BELOW ? "silent" : "rough";
    return cents > REACH ? "overblown" : "normal";
  };
  return { regime: regime(), frequency, cents, level };
}
