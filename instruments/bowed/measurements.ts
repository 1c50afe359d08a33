import type { OverRange, SustainedMeasurements } from "../../src/model/musician/player.ts";

export interface Hair {
  /** As in `bow`. The shorter the string, the more of it the ribbon covers, and this is the most. Without them, friction follows the speed at once. */
  readonly warmingSeconds?: number;
  readonly ribbon?: number;
  /** The most by which friction is made to fall more gently on high notes, whose slip of a few samples would alias. */
  readonly gentlest: number;
  /** The octaves by which the bow nears the bridge, from the softest dynamic to the loudest. */
  readonly nearerOctaves: number;
  /** The octaves by which the corner's rounding rises over the same range, since a soft note is played on a tilted bow. */
  readonly sharpeningOctaves: number;
}

/** These keep the highest notes' aliasing 50 dB down, and leave the tone as bright as the recordings'. */
export const USUAL_HAIR: Hair = {
  warmingSeconds: 7e-5,
  ribbon: 0.15,
  gentlest: 1.5,
  nearerOctaves: 0.5,
  sharpeningOctaves: 2.2,
};

/** One of an instrument's four strings. The last two are factors on the instrument's own values. */
export type OpenString = readonly [key: number, rounding: number, decay: number];

export interface BowedMeasurements extends SustainedMeasurements {
  /** From the lowest up. */
  readonly strings: readonly OpenString[];
  /** The amplitude that an open string comes to, beside that of a partial which is played in tune with it. */
  readonly sympathy: number;
  /** Written by `npm run tune`: for each key of the range, the dB by which the player's bow makes up for the body's peaks and gaps. */
  readonly evennessDb: readonly number[];
  /** How the hair and its rosin hold the string. */
  readonly hair: Hair;
  /** β: the bow's distance from the bridge, as a part of the sounding length. */
  readonly bowPosition: OverRange;
  /** The force, over twice the impedance times the Helmholtz corner's step, at the softest and the loudest. */
  readonly bowForce: readonly [number, number];
  /** Seconds for the first partial of the free string to fall by 60 dB. */
  readonly decaySeconds: OverRange;
  /** Above this frequency, in Hz, the finger and the bridge round off the Helmholtz corner. */
  readonly roundingHz: OverRange;
  /** The rosin's grain, and the frequency in Hz above which it falls away. */
  readonly noise: OverRange;
  readonly eddiesHz: number;
  /** The factor by which the attack adds to that. */
  readonly attackNoise: number;
}
