import type { BlownMeasurements } from "../../src/model/musician/breath.ts";
import type { OverRange } from "../../src/model/musician/player.ts";

export interface BrassMeasurements extends BlownMeasurements {
  /** The key of the open tube's first harmonic. Without it, each note is the second harmonic of a tube of its own. */
  readonly fundamentalKey?: number;
  /** True for a slide, in place of valves. */
  readonly slide?: boolean;
  /** Mouth pressure at the softest and the loudest. */
  readonly pressure: readonly [number, number];
  /** The part by which the start of a note exceeds that. */
  readonly accent: number;
  /** The lips' own frequency as a part of the note's, their quality, and the rest as in `LipsOptions`. */
  readonly lipRatio: number;
  readonly lipQ: number;
  readonly opening: OverRange;
  readonly rest: number;
  readonly softness: OverRange;
  /** The mouthpiece's resonance, in Hz, and its quality. */
  readonly poppingHz: OverRange;
  readonly poppingQ: number;
  /** Where the bell stops reflecting, in Hz. */
  readonly cutoffHz: OverRange;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** How far a unit of pressure outruns the rest on the way to the bell, in µs. */
  readonly steepeningMicroseconds: OverRange;
  /** As in `steepen`. */
  readonly steps?: number;
  /** The `most` of `steepen`: about what its loudest held note reaches. The jolt of a slur then makes no steeper a front than that. */
  readonly shock?: number;
  /** Up to this frequency, in Hz, the bell beams each octave 6 dB more strongly at the listener than the last, if it faces them. */
  readonly beamHz?: number;
  /** The turbulence of a held note, and the frequency in Hz above which it falls away. */
  readonly noise: OverRange;
  readonly eddiesHz: number;
  /** The factor by which the attack adds to that. */
  readonly attackNoise: number;
  /** The nasal resonance of its mute, in Hz. */
  readonly muteHz: number;
}
