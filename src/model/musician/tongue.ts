import type { Note } from "../note.ts";
import { lagPace } from "../../parts/envelope.ts";
import { type Signal, type Value } from "../../signal/signal.ts";
import { random, recur } from "../../signal/state.ts";
import { chance, drift, sway } from "./drift.ts";
import type { Phrase } from "./phrase.ts";

/** The tongue leaves the reed or the teeth in about this part of a period, but no faster than this many seconds. */
const RELEASE_PERIODS = 0.2;
const QUICKEST = 0.0004;
/** In Hz: the rate of a rolled r. */
const FLUTTER = 24;

/** The note's gate, but 0 while the tongue parts it from another that it is joined to. */
export function untongued({ gate, reading }: Phrase): Signal {
  return gate.mul(reading.handingOver.mul(reading.partedAfter).max(reading.catchingUp).complement().held());
}

/**
 * The breath behind a note, from 0 to 1 at audio rate. It builds up behind the tongue, which lets up to `step` of it go
 * at once. That sets the bore ringing, so the note need not grow out of noise. The rest follows with the attack.
 */
export function tongued(note: Note, { gate, bite, attack, release }: Phrase, step = 1): Signal {
  const sudden = lagPace(note.frequency.reciprocal().mul(RELEASE_PERIODS).max(QUICKEST)).held();
  const [rising, falling] = [attack, release].map((seconds) => lagPace(seconds).held());
  return recur((breath) => {
    const pace = gate.below(0.5, falling, breath.below(bite.mul(step).held(), sudden, rising));
    return breath.add(gate.sub(breath).mul(pace));
  });
}

/**
 * What a player gives the start of a note beyond what it takes to hold it. It starts at the `bite` and dies with the time
 * constant `seconds`, at audio rate. A slur brings back `onSlur` of it, and a note that is articulated all.
 */
export function accent(note: Note, { age, bite, reading }: Phrase, seconds: Value, onSlur: Value = 0): Signal {
  const kept = lagPace(seconds).complement().held();
  return recur(
    (before) =>
      age
        .below(0, before, before.mul(kept))
        .max(
          note.slur.mul(
            reading.partedBefore.constant === 0 ? onSlur : reading.partedBefore.below(0.5, onSlur, bite).held(),
          ),
        ),
    { initial: bite },
  );
}

/** The tongue's tip as it flaps in the breath: from -1 to 1, and never quite regular. */
export function flutterTongue(note: Note, human: Signal): Signal {
  const rate = chance()
    .mul(human)
    .mul(0.08 * FLUTTER)
    .add(FLUTTER);
  return sway(note, rate, random(), drift(note, [3, 7]).mul(human.mul(0.06)).add(1));
}
