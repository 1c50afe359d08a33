/** What organs and accordions share: each key opens a valve to several pipes or reeds, and the wind is not the finger's. */
import {
  controlInterval,
  hertzToKey,
  keyFrequency,
  type Note,
  type ParamDeclaration,
  pullCorrection,
  type PullTable,
  sampleRate,
  type Signal,
  state,
  type Value,
} from "windwire/model";
import type { MadeUpMeasurements } from "./made-up.ts";

export interface RankMeasurements extends MadeUpMeasurements {
  /** The parameter that stands for the wind. */
  readonly effort: string;
  readonly pull: PullTable;
}

/** Its lid bounces at this many Hz, and leaves this part of the sag for good. The trunk limits the sag to so many notes. */
const RESERVOIR = { frequency: 4, q: 2, yielding: 0.06, most: 4 };
/** In keys: below this a rank repeats the octave above. */
const LOWEST = 16;

/**
 * The pitch of a rank that lies `interval` semitones from the key. As in a real instrument, it breaks back by octaves
 * where its period would be under `shortest` samples, or its key over `highest`.
 */
export function rankPitch(
  note: Note,
  interval: number,
  { shortest, highest }: { shortest: number; highest: number },
): Signal {
  if (!interval) return note.pitch;
  const top = Math.floor(Math.min(highest, hertzToKey(sampleRate() / shortest))) + 0.5;
  // A rank of fifths goes over to octaves there, since a fifth any lower is no harmonic of the key.
  const apart = note.key.add(interval).below(top, interval, 12 * Math.floor(interval / 12));
  const key = note.key.add(apart);
  const octaves = interval > 0 ? key.neg().add(top).div(12).floor().min(0) : key.below(LOWEST - 0.5);
  return note.pitch.add(octaves.mul(12).add(apart)).clamp(LOWEST - 4, top + 2);
}

/** The frequency to which a pipe or a reed is cut, so that it sounds at `pitch`. */
export function cutTo({ pull }: RankMeasurements, pitch: Signal, dynamic: Value): Signal {
  return keyFrequency(pitch).div(pullCorrection(pull, pitch, dynamic));
}

/**
 * The notes' worth of wind by which the pressure lies below its usual level. The reservoir's weighted lid takes a moment to
 * answer each key that opens, and overshoots, so the notes that are held already flinch.
 */
export function sagOf({ company }: Note): Signal {
  const turn = 2 * Math.PI * RESERVOIR.frequency * controlInterval();
  const [supplied, speed] = [state({ rate: "control", initial: company }), state({ rate: "control" })];
  const wanting = company.sub(supplied.value);
  supplied.set(
    supplied.value.add(speed.set(speed.value.add(wanting.sub(speed.value.div(RESERVOIR.q)).mul(turn))).mul(turn)),
  );
  return wanting.add(supplied.value.mul(RESERVOIR.yielding)).clamp(-RESERVOIR.most, RESERVOIR.most);
}

/** For a parameter that draws a rank. */
export function stopControl(usual: number, what: string): ParamDeclaration {
  return { min: 0, max: 1, default: usual, help: `How much is heard of ${what}` };
}
