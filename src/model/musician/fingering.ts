import { pullCorrection } from "../../parts/tuning.ts";
import { exp2, mix } from "../../signal/math.ts";
import { Signal, signal, type Value } from "../../signal/signal.ts";
import { curve } from "../../signal/table.ts";
import type { Note } from "../note.ts";
import type { Player } from "./player.ts";
import { type Grip, gripFor } from "./registers.ts";

/** A quantity: the same on every key, or given at keys that are evenly spaced from the lowest to the highest. */
export type OverRange = Value | readonly number[];

/** The resonator that the player's fingers choose. */
export interface Fingering {
  /** In Hz, corrected for the exciter's pull. */
  readonly frequency: Signal;
  /** The same in samples. */
  readonly period: Signal;
  /** The factor on its length for vibrato and drift. */
  readonly length: Signal;
  /** The samples in one cycle of the pitch that is to be heard, with vibrato and drift. */
  readonly cycle: Signal;
  /** The factor on its resonances above its range, where the instrument shrinks as a whole so that it still speaks. */
  readonly shrink: Signal;
  /** The register. */
  readonly grip: Grip;
  /** A quantity at the note's pitch, or at another. */
  overRange(quantity: OverRange, pitch?: Signal): Signal;
}

/** What moves the pitch. */
interface Intonation {
  /** The steady dynamic, and the same as it moves. The exciter's pull follows both. */
  readonly dynamic: Signal;
  readonly moving: Signal;
  readonly cents: Signal;
  /** The part of the usual pull that there is. */
  readonly driven: Value;
}

/** The step in dynamic over which the pull's slope is taken. */
const NUDGE = 0.12;

export function fingeringOf(player: Player, note: Note, { dynamic, moving, cents, driven }: Intonation): Fingering {
  const {
    range: [low, high],
    pull,
  } = player;
  const pullAt = (at: Signal): Signal => (pull ? mix(1, pullCorrection(pull, note.pitch, at), driven) : signal(1));
  const correction = pullAt(dynamic);
  const slope = correction.sub(pullAt(dynamic.sub(NUDGE))).div(NUDGE);
  const wavering = exp2(cents.mul(-1 / 1200));
  return {
    frequency: note.frequency.div(correction),
    period: note.period.mul(correction),
    length: wavering.add(moving.sub(dynamic).mul(slope)),
    cycle: note.period.mul(wavering),
    shrink: exp2(note.pitch.sub(high).max(0).div(12)),
    grip: gripFor(player, note),
    overRange: (quantity, pitch = note.pitch) =>
      typeof quantity === "number" || quantity instanceof Signal
        ? signal(quantity)
        : curve(
            pitch,
            quantity.map((value, i) => [low + ((high - low) * i) / Math.max(1, quantity.length - 1), value]),
          ),
  };
}
