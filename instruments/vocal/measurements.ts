import type { MadeUpMeasurements } from "../made-up.ts";

export interface VocalMeasurements extends MadeUpMeasurements {
  /** In metres. */
  readonly tractLength: number;
  /** In Hz: the breath's turbulence falls away above it. */
  readonly eddiesHz: number;
  /** For each vowel, the radii in mm of equal sections from the glottis to the lips. */
  readonly vowels: Readonly<Record<string, readonly number[]>>;
}
