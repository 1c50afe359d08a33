import { exp2, mix, type Note, pullCorrection, type Signal, signal, type Value } from "windwire/model";
import { overRange, type SustainedMeasurements } from "./player.ts";

/** The resonator that the player's fingers choose. */
export interface Fingering {
  /** Its frequency and period, corrected for the exciter's pull. */
  readonly frequency: Signal;
  readonly period: Signal;
  /** The factor on its length for vibrato and drift. */
  readonly length: Signal;
  /** The samples in one cycle of the pitch that is to be heard, with vibrato and drift. */
  readonly cycle: Signal;
  /** The factor on its resonances above its range, where the instrument shrinks as a whole so that it still speaks. */
  readonly shrink: Signal;
  overRange(values: readonly number[]): Signal;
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

export function fingeringOf(
  { range, pull }: SustainedMeasurements,
  note: Note,
  { dynamic, moving, cents, driven }: Intonation,
): Fingering {
  const pullAt = (at: Signal): Signal => (pull ? mix(1, pullCorrection(pull, note.pitch, at), driven) : signal(1));
  const correction = pullAt(dynamic);
  const slope = correction.sub(pullAt(dynamic.sub(NUDGE))).div(NUDGE);
  const wavering = exp2(cents.mul(-1 / 1200));
  return {
    frequency: note.frequency.div(correction),
    period: note.period.mul(correction),
    length: wavering.add(moving.sub(dynamic).mul(slope)),
    cycle: note.period.mul(wavering),
    shrink: exp2(note.pitch.sub(range[1]).max(0).div(12)),
    overRange: (values) => overRange(values, range, note.pitch),
  };
}
