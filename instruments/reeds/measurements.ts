import type { BlownMeasurements } from "../../src/model/musician/breath.ts";
import type { OverRange } from "../../src/model/musician/player.ts";
import type { Registers } from "../../src/model/musician/registers.ts";

export interface ReedMeasurements extends BlownMeasurements {
  readonly registers?: Registers;
  /** For a cone: the length cut off its apex, as a part of the whole. A bore without one is a cylinder. */
  readonly apex?: OverRange;
  /** The frequency in Hz above which the narrow tip of a cone takes the wave, if it does. */
  readonly tipHz?: number;
  /** Mouth pressure at the softest and the loudest, as a part of the pressure that shuts the reed. */
  readonly pressure: readonly [number, number];
  /** The reed's gap at rest, as ζ. */
  readonly opening: OverRange;
  /** The part by which the lip lets it open further at the start of a note. */
  readonly accent: number;
  /** The reed's resonance under the lip, in Hz, and its quality. */
  readonly reedHz: OverRange;
  readonly reedQ: number;
  /** The factors on that frequency and on the gap at the softest, where the lip takes more of the reed. */
  readonly softLip?: readonly [frequency: number, opening: number];
  /** The part of its travel over which the reed curls shut, at the softest and the loudest. */
  readonly curl: readonly [number, number];
  /** Where the open tone holes stop reflecting, in Hz. */
  readonly cutoffHz: OverRange;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** For a fitted model: how much of the pulsing flow through the reed is heard beside the standing wave. */
  readonly flowHeard?: OverRange;
  /** The turbulence of a held note, and the frequency in Hz above which it falls away. */
  readonly noise: OverRange;
  readonly eddiesHz: number;
  /** The factor by which the attack adds to that. */
  readonly attackNoise: number;
}
