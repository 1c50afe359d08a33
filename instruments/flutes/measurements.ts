import type { BlownMeasurements } from "../../src/model/musician/breath.ts";
import type { OverRange } from "../../src/model/musician/player.ts";
import type { Registers } from "../../src/model/musician/registers.ts";

export interface FluteMeasurements extends BlownMeasurements {
  /** For an open pipe. */
  readonly registers?: Registers;
  /** Open at the far end, which is the default, stopped there, or a neck on a vessel. */
  readonly resonator?: "open" | "stopped" | "vessel";
  /** What the jet gives a faint wave on each trip, as a part of it. */
  readonly jetGain: OverRange;
  /** The factor on that at the softest. */
  readonly softGain: number;
  /** The jet's aim off the edge, in half widths. */
  readonly offset: OverRange;
  /** Where the open holes, or the mouth of a closed resonator, stop reflecting, in Hz. */
  readonly cutoffHz: OverRange;
  /** What the wall and the mouth leave of a wave after one trip. */
  readonly wall: number;
  /** How much of the jet's own drive is heard from the mouth, beside the standing wave. */
  readonly mouthHeard: OverRange;
  /** The harmonic above which a narrow mouth lets out no more of each than of the last, if there is one. */
  readonly reachHarmonic?: number;
  /** The turbulence of a held note, and the frequency in Hz above which it falls away. */
  readonly noise: OverRange;
  readonly eddiesHz: number;
  /** The factor by which the attack adds to that. */
  readonly attackNoise: number;
}
