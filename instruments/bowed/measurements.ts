import type { AssistedMeasurements } from "../sustained/heard.ts";
import type { OverRange } from "../sustained/measurements.ts";

export interface BowedMeasurements extends AssistedMeasurements {
  /** β: the bow's distance from the bridge, as a part of the sounding length. */
  readonly bowPosition: OverRange;
  /** The force, over twice the impedance times the Helmholtz corner's step, at the softest and the loudest. */
  readonly bowForce: readonly [number, number];
  /** Seconds for the first partial of the free string to fall by 60 dB. */
  readonly decay: OverRange;
  /** Above this frequency, in Hz, the finger and the bridge round off the Helmholtz corner. */
  readonly rounding: OverRange;
  /** The rosin's grain, and the frequency in Hz above which it falls away. */
  readonly noise: OverRange;
  readonly eddies: number;
  /** The factor by which the attack adds to that. */
  readonly attackNoise: number;
}
