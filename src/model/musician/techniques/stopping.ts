/** Which string a note is played on, and how the fingers stop it. */
import { exp2, mix, type Note, type ParamSignals, type Signal, sum, table } from "windwire/model";
import { type Performance, USUAL_DYNAMIC } from "../performance.ts";
import type { BowedParam } from "../../../../instruments/bowed/controls.ts";
import { atEachJoin, ifJoined, lastOf } from "../joins.ts";
import type { BowedMeasurements } from "../../../../instruments/bowed/measurements.ts";
import type { Stopping } from "../../../../instruments/bowed/model.ts";
import { strokeOf } from "./strokes.ts";

/** The factor on the rounding's frequency at the usual dynamic, the most that it gets, and the harmonic that it is never below. */
const ROUNDING = { usual: 0.97, most: 1.33, least: 3 };
/** A relaxed finger adds a loss that alone would take so many times `decay` to end the note. One that makes way for the next takes so many seconds. */
const RELAXED = { alone: 1.3, followed: 0.15 };
/** A finger takes so many seconds to land or to lift, and at first its flesh takes this part of each wave, or less above this pitch in Hz. */
const LANDING = { seconds: 0.04, loss: 0.3, below: 350 };
/** A string that the bow crosses to lacks this part of the swing, and the one that it has left is heard for so many seconds. */
const CROSSING = { lacks: 0.8, seconds: 0.5 };
/** With a `glide` of more seconds than this, the hand slides along one string. */
const SLIDING = 0.02;

/** Where a note lies on the instrument. */
export interface Position {
  /** The key that the finger is going to, which in a slur `note.key` takes some milliseconds to reach. */
  readonly key: Signal;
  /** From 0, the lowest. */
  readonly string: Signal;
  /** 1 if the bow has crossed to it from another string. */
  readonly crosses: Signal;
}

/** The highest string on which a key can be stopped. An open string's key is taken on the one below, where it can have vibrato. */
function stringFor({ strings }: BowedMeasurements, key: Signal): Signal {
  return sum(strings.slice(1).map(([open]) => key.below(open + 0.5, 0, 1)));
}

/** 0 on the lowest open string, which no finger can rock, and otherwise 1. */
export function isStopped({ strings: [[lowest]] }: BowedMeasurements, note: Note): Signal {
  return note.key.sub(lowest).abs().min(1);
}

export function positionOf(measured: BowedMeasurements, note: Note, glide: Signal): Position {
  const key = atEachJoin(note, note.struckKey, (before) => before.add(note.intervalBefore));
  const string = stringFor(measured, key);
  const isOther = string
    .sub(stringFor(measured, key.sub(note.intervalBefore)))
    .abs()
    .min(1);
  return { key, string, crosses: ifJoined(note, glide.below(SLIDING, isOther, 0), 0) };
}

/** What the left hand does to play a note. */
export function stop(
  measured: BowedMeasurements,
  note: Note,
  params: ParamSignals<BowedParam>,
  played: Performance,
  { string, crosses }: Position,
): Stopping {
  const { frequency, period, overRange } = played.fingering;
  const stroke = strokeOf(params.articulation);
  const [tone, ring] = [1, 2].map((column) =>
    table(
      measured.strings.map((each) => each[column]),
      string,
    ),
  );
  const least = frequency.mul(ROUNDING.least);
  const pressed = exp2(played.moving.sub(USUAL_DYNAMIC).mul(measured.hair.sharpeningOctaves))
    .mul(ROUNDING.usual)
    .min(ROUNDING.most);
  const rounding = overRange(measured.roundingHz).mul(tone).mul(pressed).max(least);
  const landing = note.elapsed
    .div(LANDING.seconds)
    .complement()
    .max(0)
    .mul(ifJoined(note, note.intervalBefore.abs().min(1), 0));
  const unstarted = note.elapsed.below(frequency.reciprocal(), crosses, 0);
  return {
    rounding: rounding.mul(stroke.rounding).max(least),
    decay: overRange(measured.decaySeconds).mul(params.decay.div(measured.decaySeconds[1])).mul(ring.mul(stroke.ring)),
    relaxedDecay: mix(params.decay.mul(RELAXED.alone), RELAXED.followed, played.reading.leadsOn),
    held: note.gate,
    firmness: landing
      .mul(frequency.reciprocal().mul(LANDING.below).min(1).mul(LANDING.loss))
      .max(unstarted.mul(CROSSING.lacks))
      .complement(),
    lightness: stroke.lightness,
    crossed: note.elapsed.below(CROSSING.seconds, crosses, 0).held(),
    formerPeriod: atEachJoin(note, period, () => lastOf(period, period)),
  };
}
