import type { BodyOptions } from "windwire/model";
import type { Scaled } from "../scaling.ts";

/**
 * A mode: its frequency over the key's, its decay time over the `decay`, how far it moves where it is struck, and how
 * well it is heard, in dB.
 */
export type BarMode = readonly [ratio: number, decay: number, shape: number, heard: number];

/** Anything whose few modes ring apart from each other: a bar, a tine, a bell or a kettledrum's head. */
export interface BarMeasurements {
  readonly id: string;
  readonly name: string;
  readonly family: string;
  readonly range: readonly [number, number];
  readonly modes: readonly BarMode[];
  /** Seconds to fall by 60 dB. */
  readonly decaySeconds: Scaled;
  /** The same once the note is let go. The default, 20, leaves it ringing. */
  readonly releaseSeconds?: number;
  /** In ms, at a middle hardness: how long the mallet touches at full speed, or a thumb takes to slip off. */
  readonly contactMs: Scaled;
  /** The mallet's mass over a mode's. Without it, it is plucked. */
  readonly mallet?: number;
  /** How much of the blow shakes the frame, and the stroke's own scrape. */
  readonly knock: Scaled;
  /** How loud the tube under a bar is, beside the bar's first mode, if it has one. */
  readonly tube?: number;
  /** The usual turns a second of the discs in the tubes' mouths, if it has a motor. */
  readonly motorHz?: number;
  /** The name of the articulation in which friction drives it, if there is one, and the nepers a second by which it then grows. */
  readonly friction?: { readonly name: "bow" | "rubbed"; readonly growth: number };
  /** How far the hardest blow swings a tine, in widths of its pickup's field, if that is what is heard. */
  readonly swing?: Scaled;
  /** For a curved shell: pairs of modes, by their places, that drive the one at the sum of their frequencies, and with what part of their spring force. */
  readonly feeds?: readonly (readonly [first: number, second: number, to: number, share: number])[];
  /** The cents by which the hardest blow stretches a head sharp. */
  readonly twangCents?: number;
  /** True if the body's many resonances are those of the place where it hangs. */
  readonly surroundings?: true;
  /** How far the ends of the range lie to the left and right, from 0 to 1. */
  readonly width: number;
  readonly body: BodyOptions;
  /** In dB at the lowest, middle and highest keys. */
  readonly levelsDb: readonly [number, number, number];
}
