/** Finds the measurements with which a model comes nearest to one note, by rendering and comparing. */
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { keyToHertz } from "../../base/pitch.ts";
import { MOST, usualValue } from "../../workshop/fitted/findings.ts";
import { balance, leversFor } from "./balance.ts";
import { built, isHeld, kindOf, KINDS, startOf, type Candidate } from "./kinds.ts";
import { noiseOf } from "./movement.ts";
import type { HeardNote } from "./note.ts";
import { courseOf, linesOf, seriesFrom } from "./partials.ts";
import { playedCells, playKey } from "./play.ts";
import { median } from "./take.ts";

export interface Guess {
  readonly candidate: Candidate;
  /** The less, the likelier. */
  readonly cost: number;
}

/** What it costs to move a measurement by all of its reach, beside a dB of error in a band. */
const STRAYING = 1.2;
/** What it costs for a string to be twice or half as stiff as its kind's. Below the second, stiffness cannot be measured. */
const STIFFNESS = { cost: 1.5, least: 2e-5 };
/** In dB: the most noise that a held note is given, and the most by which its kind's is changed. */
const NOISE = { most: -20, reach: 14 };
/** A bar's hardest blow lasts this part of the period of its highest loud mode, and its first mode is at most this many dB down. */
const BAR = { contact: 0.55, faintest: -12 };
/** What a neper of unlikeliness costs, the cents that count as vibrato, and the key below which few use any. */
const MANNER = { cost: 12, vibrato: 4.5, lowestVibrato: 41 };
/** While models compete, their bodies have less freedom by this factor. */
const CAUTION = 1.4;
const ITERATIONS = 6;

const squares = (errors: readonly number[]): number => errors.reduce((total, error) => total + error * error, 0);

function withValues(candidate: Candidate, values: Readonly<Record<string, number>>): Candidate {
  const { unknowns } = kindOf(candidate.model);
  const kept = Object.entries(values).map(([name, value]) => [
    name,
    [Math.min(unknowns[name][1], Math.max(unknowns[name][0], value))],
  ]);
  return { ...candidate, values: { ...candidate.values, ...Object.fromEntries(kept) } };
}

function errorsOf(candidate: Candidate, note: HeardNote): readonly number[] {
  const kind = kindOf(candidate.model);
  const levers = leversFor([note], kind, CAUTION);
  return balance(
    [note],
    [playedCells(built(candidate), note)],
    levers,
    levers.map(() => 0),
  ).errors;
}

/** A bar's modes are measured one by one, and then each is corrected by what the model makes of it. */
function barFor(plain: Candidate, { take, lines, series: { pitch }, key }: HeardNote): Candidate {
  const first = lines.find(({ frequency }) => Math.abs(frequency / pitch - 1) < 0.02);
  const others = lines.filter(
    (line) =>
      line !== first &&
      line.frequency > pitch / 4 &&
      line.frequency < 90 * pitch &&
      Math.abs(line.frequency / pitch - 1) > 0.05,
  );
  const ratios = [1, ...others.slice(0, MOST.modes - 1).map(({ frequency }) => frequency / pitch)];
  const apart = ratios.map((ratio, i) =>
    Math.min(1, ...ratios.flatMap((other, j) => (i === j ? [] : Math.abs(other - ratio)))),
  );
  const wanted = ratios.map((ratio, i) => courseOf(take, ratio * pitch, apart[i] * pitch));
  const loudest = Math.max(...wanted.map(({ level }) => level));
  wanted[0].level = Math.max(wanted[0].level, loudest + BAR.faintest);
  const highest = Math.max(...ratios.filter((_, i) => wanted[i].level > loudest - 35));
  const decay = Math.min(60, 60 / wanted[0].fall);
  const measured = withValues(plain, {
    decaySeconds: decay,
    contactMs: (1000 * BAR.contact) / Math.max(3, highest) / keyToHertz(key),
  });
  const modesAt = (levels: readonly number[]): Candidate["modes"] =>
    ratios.map((ratio, i) => [
      ratio,
      Math.min(50, Math.max(1e-3, 60 / wanted[i].fall / decay)),
      Math.min(40, Math.max(-80, levels[i])),
    ]);
  const sound = playKey(built({ ...measured, modes: modesAt(ratios.map(() => 0)) }), key, 1.7, { noises: 0 });
  const gaps = ratios.map(
    (ratio, i) => wanted[i].level - courseOf(sound, ratio * keyToHertz(key), apart[i] * keyToHertz(key)).level,
  );
  return { ...measured, modes: modesAt(gaps.map((gap) => gap - gaps[0])) };
}

/** A model with what analysis alone says of the note. */
export function firstGuess(model: string, note: HeardNote): Guess {
  const [kind, { key, series, take }] = [kindOf(model), note];
  const usual = Object.fromEntries(
    Object.keys(kind.unknowns).map((name) => [name, usualValue(startOf(model), name, key)]),
  );
  const plain = withValues(
    { name: "", model, keys: [key], values: {}, resonances: [], drains: [], modes: [], gain: 0, pull: [] },
    usual,
  );
  if (kind === KINDS.bar) return costed(barFor(plain, note), note);
  if (isHeld(kind)) return costed(plain, note);
  const stiffness = series.members.size > 3 ? series.stiffness : usual.stiffness;
  const falls = [...series.members]
    .filter(([k]) => k < 4)
    .map(([, { frequency }]) => courseOf(take, frequency, series.pitch).fall);
  const longer = falls.length
    ? Math.min(3, Math.max(0.1, ((kind === KINDS.hammered ? 3 : 2) * 60) / median(falls) / usual.decaySeconds))
    : 1;
  const decays = Object.fromEntries(
    ["decaySeconds", "promptDecaySeconds"].filter((name) => name in usual).map((name) => [name, usual[name] * longer]),
  );
  const measured = withValues(plain, { stiffness, ...decays });
  return costed(series.members.size > 5 ? asStiff(asStiff(measured, note), note) : measured, note);
}

/** A model's dispersion follows the law only so far up, so its stiffness is set by measuring it as the note was measured. */
function asStiff(candidate: Candidate, { key, take, series }: HeardNote): Candidate {
  const sound = playKey(built(candidate), key, 1.2);
  const own = seriesFrom(linesOf({ ...take, ...sound, before: new Float32Array() }).lines, keyToHertz(key), true);
  if (own.members.size <= 5 || own.stiffness < STIFFNESS.least) return candidate;
  return withValues(candidate, {
    stiffness: candidate.values.stiffness[0] * Math.min(1.4, Math.max(0.7, series.stiffness / own.stiffness)),
  });
}

/** A body can be made to fit any spectrum, so how the note moves says much of what made it. */
function mannerCost(model: string, { vibrato, flux, key }: HeardNote): number {
  const { manner } = kindOf(model);
  if (!manner) return 0;
  const odds =
    key < MANNER.lowestVibrato ? 0.5 : (vibrato?.depth ?? 0) > MANNER.vibrato ? manner.vibrato : 1 - manner.vibrato;
  return MANNER.cost * (Math.log(Math.max(0.6, flux) / manner.flux) ** 2 - Math.log(odds));
}

function costed(candidate: Candidate, note: HeardNote): Guess {
  const [stiffness] = candidate.values.stiffness ?? [];
  const odd =
    stiffness === undefined
      ? 0
      : Math.log2(
          (stiffness + STIFFNESS.least) /
            (usualValue(startOf(candidate.model), "stiffness", note.key) + STIFFNESS.least),
        );
  return {
    candidate,
    cost:
      squares([...errorsOf(candidate, note), STIFFNESS.cost * Math.min(3, Math.abs(odd))]) +
      mannerCost(candidate.model, note),
  };
}

export function withBestPlace(guess: Guess, note: HeardNote): Guess {
  const [name, ...places] = kindOf(guess.candidate.model).place ?? [];
  if (!name) return guess;
  const better = (best: Guess, place: number): Guess => {
    const tried = costed(withValues(guess.candidate, { [name]: place }), note);
    return tried.cost < best.cost ? tried : best;
  };
  // Half as far along has many of the same nodes, and may lie between the places that are listed.
  const found = places.reduce(better, guess);
  return better(found, found.candidate.values[name][0] / 2);
}

/** Each measurement is searched for from -1 to 1, in the logarithm of its reach. */
export function refined(guess: Guess, note: HeardNote): Guess {
  const unknowns = Object.entries(kindOf(guess.candidate.model).unknowns).filter(([, [, , reach]]) => reach > 1);
  const candidateAt = (places: readonly number[]): Candidate =>
    withValues(
      guess.candidate,
      Object.fromEntries(
        unknowns.map(([name, [, , reach]], i) => [name, guess.candidate.values[name][0] * reach ** places[i]]),
      ),
    );
  const known = new Map<string, readonly number[]>();
  const errorsAt = (places: readonly number[]): readonly number[] => {
    const errors = known.get(`${places}`) ?? [
      ...errorsOf(candidateAt(places), note),
      ...places.map((place) => STRAYING * place),
    ];
    known.set(`${places}`, errors);
    return errors;
  };
  const start = unknowns.map(() => 0);
  const points = [...errorsAt(start).keys()];
  const { parameterValues } = levenbergMarquardt(
    { x: points, y: points.map(() => 0) },
    (places) => {
      const errors = errorsAt(places);
      return (point) => errors[point];
    },
    {
      initialValues: start,
      minValues: start.map(() => -1),
      maxValues: start.map(() => 1),
      gradientDifference: 0.08,
      damping: 12,
      dampingStepDown: 2,
      dampingStepUp: 5,
      maxIterations: ITERATIONS,
    },
  );
  const found = costed(candidateAt(parameterValues), note);
  return found.cost < guess.cost ? found : guess;
}

/** The noise's power goes as the square of the turbulence. `candidate` has its body already. */
export function noiseFor(candidate: Candidate, note: HeardNote, index: number): number {
  const [least, most] = kindOf(candidate.model).unknowns.noise;
  const heard = noiseOf(playKey(built(candidate), note.key, 1.3), [0.5, 1.3], keyToHertz(note.key));
  const raising = Math.max(-NOISE.reach, Math.min(NOISE.reach / 2, Math.min(NOISE.most, note.noise) - heard));
  return Math.min(most, Math.max(least, candidate.values.noise[index] * 10 ** (raising / 20)));
}
