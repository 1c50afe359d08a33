/** Gives a model its body, and makes sure that it plays the keys round those that were recorded. */
import { keyToHertz } from "../../base/pitch.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { ParamValues } from "../../model/params.ts";
import { measureTone } from "../tone.ts";
import { balance, leversFor, withLevers } from "./balance.ts";
import { built, isHeld, kindOf, type Candidate } from "./kinds.ts";
import type { HeardNote } from "./note.ts";
import { spectrumOf, TOP } from "./partials.ts";
import { playedCells, playKey, RATE, VELOCITY } from "./play.ts";
import { noiseFor } from "./search.ts";
import { powerOf } from "./timbre.ts";

export interface Finished {
  readonly candidate: Candidate;
  /** The keys that do not sound as they should. */
  readonly faulty: readonly number[];
}

const PASSES = 3;
/** The semitones either way that are tried. */
const REACH = 7;
/** In dBFS: a recorded key at the usual velocity, and the highest peak of any at full velocity. */
const LEVEL = -22;
const PEAK = 0.9;
/** A note is at its own pitch if the harmonics that no higher note has hold this part of its power, and clean if this part is on harmonics. */
const SOUND = { own: 0.018, clean: 0.93, cents: 4, level: -60 };
/** In cents: a pull beyond this is another note. */
const MOST_PULL = 60;

function withBody(candidate: Candidate, notes: readonly HeardNote[], caution: number, params: ParamValues): Candidate {
  const kind = kindOf(candidate.model);
  const levers = leversFor(notes, kind, caution);
  let [shaped, amounts] = [candidate, levers.map(() => 0) as readonly number[]];
  for (let pass = 0; pass < PASSES; pass++) {
    const instrument = built(shaped);
    ({ amounts } = balance(
      notes,
      notes.map((note) => playedCells(instrument, note, params)),
      levers,
      amounts,
    ));
    shaped = withLevers(shaped, levers, amounts);
    if (!pass && isHeld(kind))
      shaped = { ...shaped, values: { ...shaped.values, noise: notes.map((note, i) => noiseFor(shaped, note, i)) } };
  }
  return shaped;
}

/** How far off a key is, or NaN if it is silent, rough or overblown. */
function centsOff(instrument: Instrument, key: number, velocity: number): number {
  const [held, pitch] = [instrument.excitation === "sustained", keyToHertz(key)];
  const [from, to] = held ? [0.5, 1.3] : [0.03, key < 48 ? 1.2 : key < 84 ? 0.6 : 0.3];
  const sound = playKey(instrument, key, to, {}, velocity);
  const spectrum = spectrumOf(sound, from, to);
  const whole = spectrum.band(20, TOP);
  const tone = held ? measureTone(sound.samples.subarray(from * RATE), RATE, pitch) : undefined;
  const first = tone?.frequency ?? spectrum.partial(0.97 * pitch, 1.03 * pitch).frequency;
  const shareOf = (counts: (k: number) => boolean): number => {
    let power = 0;
    for (let k = 1; k * first < TOP; k++) if (counts(k)) power += spectrum.band((k - 0.2) * first, (k + 0.2) * first);
    return power / whole;
  };
  const isOwn =
    Math.min(
      shareOf((k) => k % 2 > 0),
      shareOf((k) => k % 3 > 0),
    ) > SOUND.own;
  // A bar has no series from which the ear could supply a faint first mode.
  const isClear = tone
    ? tone.regime === "normal" && shareOf(() => true) > SOUND.clean
    : instrument.family !== "bars" || shareOf((k) => k === 1) > 2 * SOUND.own;
  return isOwn && isClear && 10 * Math.log10(whole) > SOUND.level - (velocity < VELOCITY ? 8 : 0)
    ? 1200 * Math.log2(first / pitch)
    : NaN;
}

function levelled(candidate: Candidate, notes: readonly HeardNote[], keys: readonly number[]): Candidate {
  const instrument = built(candidate);
  const level =
    notes.reduce((total, note) => total + 10 * Math.log10(powerOf(playedCells(instrument, note)[0].flat())), 0) /
    notes.length;
  const peaks = keys.map((key) =>
    playKey(instrument, key, 0.4, {}, 1).samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0),
  );
  const change = Math.min(LEVEL - level, 20 * Math.log10(PEAK / Math.max(...peaks)));
  return { ...candidate, gain: Math.max(-80, Math.min(80, candidate.gain + change)) };
}

/** `caution` is as in `leversFor`. */
export function finished(
  candidate: Candidate,
  notes: readonly HeardNote[],
  caution: number,
  params: ParamValues,
): Finished {
  const near = notes.flatMap(({ key }) => Array.from({ length: 2 * REACH + 1 }, (_, i) => key - REACH + i));
  const keys = [...new Set(near)].filter((key) => key >= 12 && key < 120).toSorted((a, b) => a - b);
  const shaped = levelled(withBody(candidate, notes, caution, params), notes, keys);
  const offBy = (tried: Candidate, velocities: readonly number[]): number[][] => {
    const instrument = built(tried);
    return keys.map((key) => velocities.map((velocity) => centsOff(instrument, key, velocity)));
  };
  const pulls = isHeld(kindOf(candidate.model)) ? offBy(shaped, [VELOCITY]) : [];
  const tuned = {
    ...shaped,
    pull: pulls.flatMap(([cents], i): Candidate["pull"] => (Math.abs(cents) < MOST_PULL ? [[keys[i], cents]] : [])),
  };
  const errors = offBy(tuned, pulls.length ? [0.4, VELOCITY, 0.9] : [VELOCITY]);
  return {
    candidate: tuned,
    faulty: keys.filter((_, i) => !errors[i].every((cents) => Math.abs(cents) < SOUND.cents)),
  };
}
