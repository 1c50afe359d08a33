import { Signal, type Value } from "../../signal/signal.ts";
import { recur, state } from "../../signal/state.ts";
import { Gap } from "../compiled.ts";
import type { Note } from "../note.ts";

/** A control signal that takes on `next(before)` as each note that is joined begins, and keeps it until the one after. */
export function atEachJoin(note: Note, initial: Value, next: (before: Signal) => Signal): Signal {
  const counted = state({ rate: "control", initial: note.count });
  const isNew = counted.value.below(counted.set(note.count));
  return recur((before) => isNew.below(0.5, before, next(before)), { rate: "control", initial });
}

/** A control signal as it was one step ago. */
export function lastOf(value: Signal, initial: Value): Signal {
  const memory = state({ rate: "control", initial });
  memory.set(value);
  return memory.value;
}

/** One value for a voice's first note, and another for those that are joined to it. */
export function ifJoined(note: Note, joined: Value, first: Value): Signal {
  return note.count.below(1.5, first, joined);
}

/** One value where a gap is that of notes that are tied, and another for any other. */
export function ifTied(gap: Signal, tied: Value, apart: Value): Signal {
  return gap.below(Gap.tied / 2, tied, apart);
}

/** One value where an interval repeats the key, and another where it moves. */
export function ifRepeated(interval: Signal, repeated: Value, moved: Value): Signal {
  return interval.abs().below(0.01, repeated, moved);
}

/** A join of so many semitones or more is played as a leap. */
const LEAP_SEMITONES = 5;

/** From 0, for a first note or a repeated one, to 1 for one that is joined to the last by a leap. */
export function leapOf(note: Note): Signal {
  return ifJoined(note, note.intervalBefore.abs().div(LEAP_SEMITONES).min(1), 0);
}
