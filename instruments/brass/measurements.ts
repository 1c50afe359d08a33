import type { LipsSetup } from "windwire/model";
import type { ByRegister, SustainedMeasurements } from "../sustained.ts";

export interface BrassMeasurements extends SustainedMeasurements, LipsSetup {
  /** The mouthpiece's resonance, and its quality. */
  readonly poppingHz: ByRegister;
  readonly poppingQ: number;
  /** Where the bell stops reflecting. */
  readonly cutoffHz: ByRegister;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** How far a unit of pressure outruns the rest on the way to the bell. */
  readonly steepeningMicroseconds: ByRegister;
  /** As in `steepen`. */
  readonly steps?: number;
  /** The `most` of `steepen`: about what its loudest held note reaches. The jolt of a slur then makes no steeper a front than that. */
  readonly shock?: number;
  /** The `sharpest` of `steepen`. A wide, conical tube spreads the wave before it can make a sharp front. */
  readonly sharpestHz?: number;
  /** Up to this frequency the bell beams each octave 6 dB more strongly at the listener than the last, if it faces them. */
  readonly beamHz?: number;
  /** The nasal resonance of its mute. */
  readonly muteHz: number;
}
