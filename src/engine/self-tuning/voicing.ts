/** Lets an instrument play itself key by key, and finds what brings each note into tune, as a voicer would. */
import { keyToHertz } from "../../base/pitch.ts";
import type { CompiledInstrument } from "../../model/compiled.ts";
import type { PullTable } from "../../parts/tuning.ts";
import type { Stepwise } from "../../signal/compiler/stepwise.ts";
import { centsAbove } from "./pitch.ts";
import { type Heard, Trial } from "./trial.ts";

export interface Voicing {
  readonly pull: PullTable;
  /** For each key from `pull.firstKey` on: its fortissimo, if that speaks. */
  readonly loudest: readonly (Pick<Heard, "power" | "peak"> | undefined)[];
}

const DYNAMICS = [0.1, 0.4, 0.7, 1];
/** Keys are measured for so many semitones above the range too. Below it the pull hardly changes. */
const ABOVE = 24;
/** A correction changes the pull a little, so a note is played again until it is within so many cents. */
const SETTLED = 1.5;
/** In cents. A dynamic that is further off than this has cracked, and is not followed unless all the others have too. */
const SAME_REGISTER = 500;
const MOST_PASSES = 7;
/** Where a correction does less or more than expected, the next is scaled to match, by up to this factor. */
const MOST_LEVERAGE = 4;

interface Attempt {
  /** In cents: how much flatter it was fingered, and how sharp it then was. */
  readonly flatter: number;
  readonly error: number;
  readonly heard: Heard;
}

function nextTry(attempts: readonly Attempt[]): number | undefined {
  const [last, before] = attempts.toReversed();
  if (!last) return undefined;
  const leverage = (before && (last.flatter - before.flatter) / (before.error - last.error)) || 1;
  return last.flatter + last.error * Math.min(MOST_LEVERAGE, leverage > 1 / MOST_LEVERAGE ? leverage : 1);
}

function bestOf(attempts: readonly Attempt[]): Attempt | undefined {
  return attempts.toSorted((a, b) => Math.abs(a.error) - Math.abs(b.error))[0];
}

/** For each dynamic, the attempt that came nearest, if any spoke. */
function* tuneKey(trial: Trial, key: number, guesses: readonly number[]): Stepwise<(Attempt | undefined)[]> {
  const attempts = DYNAMICS.map((): Attempt[] => []);
  const isSettled = (tried: readonly Attempt[]): boolean => Math.abs(bestOf(tried)?.error ?? 0) < SETTLED;
  for (let pass = 0; pass < MOST_PASSES && !(pass && attempts.every(isSettled)); pass++) {
    const tries = attempts.map((tried, lane) => nextTry(tried) ?? guesses[lane]);
    const heard = trial.play(key, tries);
    const errors = heard.map((each) => centsAbove(each, keyToHertz(key)) ?? NaN);
    const reach = errors.some((error) => Math.abs(error) < SAME_REGISTER) ? SAME_REGISTER : Infinity;
    errors.forEach((error, lane) => {
      if (Math.abs(error) < reach) attempts[lane].push({ flatter: tries[lane], error, heard: heard[lane] });
    });
    yield;
  }
  return attempts.map(bestOf);
}

/** `values` are those of its parameters. A note that does not speak is corrected as its neighbour is. */
export function* voice(
  instrument: CompiledInstrument,
  values: readonly number[],
  [low, high]: readonly [number, number],
): Stepwise<Voicing> {
  const trial = new Trial(instrument, values, DYNAMICS);
  const firstKey = Math.floor(low);
  const count = Math.max(1, Math.floor(Math.min(high + ABOVE, instrument.highestKey)) - firstKey + 1);
  const middle = Math.min(count - 1, Math.round((high - low) / 2));
  const cents = DYNAMICS.map(() => Array<number>(count).fill(0));
  const loudest = Array<Voicing["loudest"][number]>(count).fill(undefined);
  // From the middle outwards, so that each key starts from what its neighbour needed.
  for (const column of [...loudest.keys()].toSorted((a, b) => Math.abs(a - middle) - Math.abs(b - middle))) {
    const guesses = cents.map((row) => row[column + Math.sign(middle - column)]);
    const found = yield* tuneKey(trial, firstKey + column, guesses);
    found.forEach((best, row) => {
      cents[row][column] = best ? best.flatter + (Math.abs(best.error) < SETTLED ? best.error : 0) : guesses[row];
    });
    const { power, peak = 0 } = found.at(-1)?.heard ?? {};
    if (power) loudest[column] = { power, peak };
  }
  const pull = { firstKey, keyStep: 1, softest: DYNAMICS[0], rates: [instrument.sampleRate], cents: [cents] };
  return { pull, loudest };
}
