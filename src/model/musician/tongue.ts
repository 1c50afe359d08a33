import type { Note } from "../note.ts";
import { lagPace } from "../../parts/envelope.ts";
import { mix } from "../../signal/math.ts";
import type { Signal, Value } from "../../signal/signal.ts";
import { passing, controlInterval, random, recur } from "../../signal/state.ts";
import { chance, drift, sway, tickPace } from "./drift.ts";
import type { Phrase } from "./phrase.ts";
import { ifJoined, leapOf } from "./joins.ts";
import { hasComeIn } from "./section.ts";

/** The tongue leaves the reed or the teeth in about this part of a period, but no faster than this many seconds. */
const RELEASE_PERIODS = 0.2;
const QUICKEST = 0.0004;
/** By then it is out of the way, to within a thousandth. */
const GONE_TIME_CONSTANTS = 7;
/** After a leap an accent would be spent on the old note, so it lasts until fingers and lips have arrived. */
const ARRIVING_SECONDS = 0.02;
/** The part of an accent that is given where the bore still rings at nearly that pitch. */
const RINGING_ACCENT = 0.5;
/** In Hz: the rate of a rolled r. */
const FLUTTER = 24;

/** A control signal like the note's gate, but 0 while the tongue parts it from another that it is joined to. */
export function untongued({ held, reading }: Phrase): Signal {
  return held.mul(reading.handingOver.mul(reading.partedAfter).max(reading.catchingUp).complement());
}

/** A control signal from 0 to 1: the breath behind a note. Up to `step` of it is there at once, and the rest follows with the attack. */
export function breathBehind({ held, bite, attack, release }: Phrase, step: number): Signal {
  const rising = (breath: Signal): Signal => mix(breath.max(bite.mul(step)), 1, tickPace(attack));
  return recur((breath) => held.below(0.5, breath.mul(tickPace(release).complement()), rising(breath)), {
    rate: "control",
  });
}

/** The part of that breath which the tongue lets by as it first leaves, from the note's own sample. This alone is at audio rate. */
export function onsetOf(note: Note, { bite }: Phrase, step: number): Signal {
  const seconds = note.frequency.reciprocal().mul(RELEASE_PERIODS).max(QUICKEST);
  const blocking = recur((before) => before.mul(lagPace(seconds).complement().held()), { initial: 1 });
  const passed = blocking.complement().mul(bite.mul(step).max(1e-3).reciprocal().held());
  const isLeaving = ifJoined(note, 0, note.elapsed.below(seconds.mul(GONE_TIME_CONSTANTS).add(2 * controlInterval())));
  return passing(passed.complement().max(0), isLeaving).complement();
}

/**
 * The breath behind a note, from 0 to 1 at audio rate. It builds up behind the tongue, which lets up to `step` of it go
 * at once. That sets the bore ringing, so the note need not grow out of noise. The rest follows with the attack.
 */
export function tongued(note: Note, phrase: Phrase, step = 1): Signal {
  return breathBehind(phrase, step).mul(onsetOf(note, phrase, step));
}

/**
 * A control signal of what a player gives the start of a note beyond what it takes to hold it. It starts at the `bite` and
 * dies with the time constant `seconds`. A slur brings back `onSlur` of it, and a note that is articulated more.
 */
export function accent(note: Note, { place, bite, reading }: Phrase, seconds: Value, onSlur: Value = 0): Signal {
  const kept = hasComeIn(note, place).mul(tickPace(seconds)).complement();
  const leap = leapOf(note);
  const articulated = ifJoined(note, mix(RINGING_ACCENT, 1, leap), 1).mul(bite);
  const waiting = leap.mul(ARRIVING_SECONDS).add(controlInterval() / 2);
  const renewed = note.elapsed.below(waiting, reading.partedBefore.below(0.5, onSlur, articulated), 0);
  return recur((before) => before.mul(kept).max(renewed), { rate: "control", initial: bite });
}

/** The tongue's tip as it flaps in the breath: from -1 to 1, and never quite regular. */
export function flutterTongue(note: Note, human: Signal): Signal {
  const rate = chance()
    .mul(human)
    .mul(0.08 * FLUTTER)
    .add(FLUTTER);
  return sway(note, rate, random(), drift(note, [3, 7]).mul(human.mul(0.06)).add(1));
}
