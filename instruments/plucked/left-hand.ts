/** Where a note is stopped, and how a finger slides to the next. */
import { controlInterval, exp2, type Note, signal, type Signal, state } from "windwire/model";

/** A slide of this many semitones a second or more steps from fret to fret. A slower one has arrived, and takes its exact pitch. */
const SLIDING = 1.5;

export interface Stopping {
  /** How many times shorter than the open string the fretted one is. */
  readonly fretted: Signal;
  /** How many times thicker its string is than the highest that reaches the note. */
  readonly thicker: Signal;
}

export function stoppingOf({ struckKey, openString }: Note, openStrings: readonly number[] | undefined): Stopping {
  if (!openStrings) return { fretted: signal(1), thicker: signal(1) };
  const highest = openStrings.reduce((lower, open) => struckKey.below(open - 0.5, lower, open), signal(openStrings[0]));
  const open = openString.below(0, highest, openString);
  return { fretted: exp2(struckKey.sub(open).max(0).div(12)), thicker: exp2(highest.sub(open).div(12)) };
}

/** The factor on the period that frets make: while a finger slides, the string ends at the nearest one. `height` is from 0 to 1. */
export function overFrets(note: Note, height: Signal): Signal {
  const before = state({ rate: "control", initial: note.key });
  const speed = before.set(note.key).sub(before.value).abs().div(controlInterval());
  const slid = note.key.sub(note.struckKey);
  const step = slid.add(0.5).floor().sub(slid).mul(speed.div(SLIDING).min(1).mul(height));
  return exp2(step.div(-12));
}
