/** The left hand on a bowed instrument: which string a note is played on, and how the fingers stop it. */
import { exp2, mix, sum } from "../../../signal/math.ts";
import { Signal, type Value } from "../../../signal/signal.ts";
import { table } from "../../../signal/table.ts";
import type { Note } from "../../note.ts";
import { USUAL_DYNAMIC } from "../controls.ts";
import type { OverRange } from "../fingering.ts";
import { atEachJoin, ifJoined, lastOf } from "../joins.ts";
import type { Played } from "../performance.ts";
import { strokeOf } from "./strokes.ts";

/** One of an instrument's strings: its key, and factors on the instrument's rounding and decay. */
export type OpenString = readonly [key: number, rounding: number, decay: number];

/** The strings under the left hand. */
export interface NeckSetup {
  /** From the lowest up. */
  readonly strings: readonly OpenString[];
  /** For the first partial of the free string to fall by 60 dB. */
  readonly decaySeconds: OverRange;
  /** Above this frequency the finger and the bridge round off the Helmholtz corner. */
  readonly roundingHz: OverRange;
  /** How far that rises from the softest dynamic to the loudest, since a soft note is played on a tilted bow. */
  readonly sharpeningOctaves: number;
  /** For a string to fall by 60 dB by the finger alone, once that relaxes. */
  readonly relaxedSeconds: Value;
  /** The parameter `glide`. */
  readonly glideSeconds: Signal;
}

/** What the left hand does. */
export interface Stopping {
  /** Above this frequency the finger and the bridge round off the Helmholtz corner. */
  readonly roundingHz: Signal;
  /** For the free string to fall by 60 dB. */
  readonly decaySeconds: Signal;
  /** The same by the finger alone, once it is no longer `held`. */
  readonly relaxedSeconds: Signal;
  /** 1 until it relaxes. */
  readonly held: Signal;
  /** The part of a wave that the finger sends back: less than 1 while it lands, and on a string that is yet to be set going. */
  readonly firmness: Signal;
  /** The part of a wave that passes the finger: 0 where it stops the string. */
  readonly lightness: Signal;
  /** 1 if the bow has to cross to another string for this note. */
  readonly crosses: Signal;
  /** 1 while the string that it has left rings on. */
  readonly crossed: Signal;
  /** From 0 to 1, as the hair rolls off that string. */
  readonly leftBehind: Signal;
  /** That string's period, in samples. */
  readonly formerPeriod: Signal;
}

/** Factors on the rounding's frequency, and the harmonic that it is never below. */
const ROUNDING = { usualFactor: 0.97, mostFactor: 1.33, leastHarmonic: 3 };
/** A finger that makes way for the next ends its note in this time. */
const MAKING_WAY_SECONDS = 0.15;
/** As a finger lands or lifts, its flesh takes a part of each wave. */
const LANDING = { seconds: 0.04, loss: 0.3, fullBelowHz: 350 };
/** A string that the bow crosses to lacks a part of the swing, and the one that it has left is heard for a while. */
const CROSSING = { lacks: 0.8, takingSeconds: 0.003, rollingSeconds: 0.006, heardSeconds: 0.5 };
/** With a longer `glide`, the hand slides along one string. */
const SLIDING_SECONDS = 0.02;

/** The key that the finger is going to, which in a slur `note.key` takes some milliseconds to reach. */
export function stoppedKey(note: Note): Signal {
  return atEachJoin(note, note.struckKey, (before) => before.add(note.intervalBefore));
}

/** The highest string on which a key can be stopped. An open string's key is taken on the one below, where it can have vibrato. */
function stringFor(strings: readonly OpenString[], key: Signal): Signal {
  return sum(strings.slice(1).map(([open]) => key.below(open + 0.5, 0, 1)));
}

function firmnessOf({ note, fingering: { frequency } }: Played, crosses: Signal): Signal {
  const landing = note.elapsed
    .div(LANDING.seconds)
    .complement()
    .max(0)
    .mul(ifJoined(note, note.intervalBefore.abs().min(1), 0));
  const unstarted = note.elapsed
    .min(frequency.reciprocal().add(CROSSING.takingSeconds).sub(note.elapsed))
    .div(CROSSING.takingSeconds)
    .clamp(0, 1)
    .mul(crosses);
  return landing
    .mul(frequency.reciprocal().mul(LANDING.fullBelowHz).min(1).mul(LANDING.loss))
    .max(unstarted.mul(CROSSING.lacks))
    .complement();
}

/** What the left hand does to play a note on one of several bowed strings. */
export function stopString(played: Played, setup: NeckSetup): Stopping {
  const { note } = played;
  const { frequency, period, overRange } = played.fingering;
  const stroke = strokeOf(played.articulation);
  const key = stoppedKey(note);
  const string = stringFor(setup.strings, key);
  const isOther = string
    .sub(stringFor(setup.strings, key.sub(note.intervalBefore)))
    .abs()
    .min(1);
  const crosses = ifJoined(note, setup.glideSeconds.below(SLIDING_SECONDS, isOther, 0), 0);
  const [tone, ring] = [1, 2].map((column) =>
    table(
      setup.strings.map((each) => each[column]),
      string,
    ),
  );
  const least = frequency.mul(ROUNDING.leastHarmonic);
  const pressed = exp2(played.moving.sub(USUAL_DYNAMIC).mul(setup.sharpeningOctaves))
    .mul(ROUNDING.usualFactor)
    .min(ROUNDING.mostFactor);
  return {
    roundingHz: overRange(setup.roundingHz).mul(tone).mul(pressed).max(least).mul(stroke.rounding).max(least),
    decaySeconds: overRange(setup.decaySeconds).mul(ring.mul(stroke.ring)),
    relaxedSeconds: mix(setup.relaxedSeconds, MAKING_WAY_SECONDS, played.reading.leadsOn),
    held: note.gate,
    firmness: firmnessOf(played, crosses),
    lightness: stroke.lightness,
    crosses,
    crossed: note.elapsed.below(CROSSING.heardSeconds, crosses, 0).held(),
    leftBehind: note.elapsed.div(CROSSING.rollingSeconds).min(1),
    formerPeriod: atEachJoin(note, period, () => lastOf(period, period)),
  };
}
