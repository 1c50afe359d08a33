/** From recorded notes to a preset. */
import { instruments } from "../../../instruments/index.ts";
import { checkWhole, findName, within } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { mapValues } from "../../base/records.ts";
import { MOST, rounded } from "../../workshop/fitted/findings.ts";
import type { FitRecipe } from "../../workshop/fitted/recipe.ts";
import { type Finished, finished } from "./finish.ts";
import { built, type Excited, isHeld, kindOf, KINDS, MODELS, type Candidate } from "./kinds.ts";
import { hear, type HeardNote } from "./note.ts";
import { playedCells } from "./play.ts";
import { type Recording, soundOf } from "./recordings.ts";
import { firstGuess, type Guess, refined, withBestPlace } from "./search.ts";
import { median, refuse, type Sound } from "./take.ts";
import { distanceOf, timbreOf } from "./timbre.ts";

export interface Hints {
  /** A built-in instrument's id: it is fitted as one like that. By default every family is tried. */
  readonly instrument?: string;
  /** The MIDI key that was played, or one for each recording. By default it is found from the sound. */
  readonly key?: number | readonly number[];
  /** For the preset. */
  readonly name?: string;
}

/** What a fit found. */
export interface FitReport {
  /** The id of the built-in instrument that it is most like. */
  readonly model: string;
  /** How that instrument is played. */
  readonly excited: Excited;
  /**
   * Rising. `cents` is how sharp it was played, `distance` the model's mean error in its bands of harmonics, in dB, and `values`
   * the measurements that were found for it.
   */
  readonly notes: readonly {
    readonly key: number;
    readonly cents: number;
    readonly distance: number;
    readonly values: Readonly<Record<string, number>>;
  }[];
  /** The keys within seven semitones that do not speak cleanly and in tune. There are seldom any. */
  readonly faulty: readonly number[];
}

export interface Fitted {
  readonly recipe: FitRecipe;
  readonly params: Record<string, number>;
  readonly report: FitReport;
  /** The notes as they were found in the recordings, in the order of the report's. */
  readonly takes: readonly Sound[];
}

/** What fits in place of the built-in instruments that are not fitted themselves. */
const LIKE: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ["marimba", "xylophone", "vibraphone", "kalimba", "tubular-bells", "bowl", "timpani", "steel-pan", "drum"].map(
      (id) => [id, "glockenspiel"],
    ),
  ),
  ...Object.fromEntries(
    ["mandolin", "harpsichord", "sitar", "banjo", "koto", "string"].map((id) => [id, "guitar-steel"]),
  ),
  ...Object.fromEntries(["clavinet", "electric-piano"].map((id) => [id, "guitar-electric"])),
  ...Object.fromEntries(["bottle", "organ"].map((id) => [id, "recorder"])),
  ...Object.fromEntries(
    ["accordion", "harmonica", "voice", "sax-soprano", "sax-tenor", "sax-baritone"].map((id) => [id, "saxophone"]),
  ),
  tube: "clarinet",
  "bass-clarinet": "clarinet",
  "cor-anglais": "oboe",
  piccolo: "flute",
};
/** So many models go on to each stage. */
const FINALISTS = { placed: 3, refined: 2 };
/** What each semitone outside a model's range costs. */
const OUTSIDE = 8;
/** A body that makes some keys fail is given less freedom, by these factors in turn. */
const CAUTIONS = [1, 2.5, 6];
/** In seconds: the slowest attack that is copied. */
const SLOWEST = 0.05;

/** The model that a hint stands for. */
function modelFor(instrument: string): string {
  const id = findName("instrument", instrument, [...MODELS, ...Object.keys(LIKE)]);
  return LIKE[id] ?? id;
}

function outside(model: string, notes: readonly HeardNote[]): number {
  const [low, high] = instruments[model as keyof typeof instruments].range;
  return kindOf(model) === KINDS.bar ? 0 : Math.max(0, ...notes.flatMap(({ key }) => [low - key, key - high]));
}

/** A marimba's modes are tuned to harmonics, but no pluck or blow on a string leaves out both the second and the third. */
function isTunedBar({ take, isSparse, series: { members } }: HeardNote): boolean {
  return !take.isHeld && isSparse && members.has(4) && !members.has(2) && !members.has(3);
}

function candidatesFor(notes: readonly HeardNote[]): string[] {
  const most = (holds: (note: HeardNote) => boolean): boolean => 2 * notes.filter(holds).length >= notes.length;
  const fitting = MODELS.filter((model) => {
    const kind = kindOf(model);
    if (isHeld(kind) !== notes[0].take.isHeld) return false;
    if (kind === KINDS.bar) return most(({ isSparse }) => isSparse);
    return most((note) => note.isHarmonic && !isTunedBar(note));
  });
  const least = Math.min(
    ...fitting.filter((model) => kindOf(model) !== KINDS.bar).map((model) => outside(model, notes)),
  );
  return fitting.filter((model) => outside(model, notes) <= least + 5);
}

function joined(guesses: readonly Guess[], name: string): Candidate {
  const candidates = guesses.map(({ candidate }) => candidate);
  const middle = candidates[candidates.length >> 1];
  const values = Object.fromEntries(
    Object.keys(middle.values).map((each) => [each, candidates.map((candidate) => candidate.values[each][0])]),
  );
  return { ...middle, name, keys: candidates.map(({ keys }) => keys[0]), values };
}

function playingOf(notes: readonly HeardNote[]): Record<string, number> {
  if (!notes[0].take.isHeld) return {};
  const rates = notes.flatMap(({ vibrato }) => vibrato?.rate ?? []);
  const attack = Math.min(SLOWEST, median(notes.map(({ take }) => take.rise)) / 3);
  return {
    vibrato: Math.min(60, median(notes.map(({ vibrato }) => vibrato?.depth ?? 0))),
    ...(rates.length && { vibratoRate: median(rates) }),
    ...(attack > 0.02 && { attack }),
  };
}

function notesOf(sounds: readonly (Sound & { name: string })[], { instrument, key }: Hints): HeardNote[] {
  const keys = key === undefined ? [] : [key].flat().map((each) => checkWhole("the key", each, 12, 115));
  if (key !== undefined && keys.length !== sounds.length)
    refuse(`give a key for each of the ${sounds.length} recordings, not ${keys.length}`);
  const hearAll = (held?: boolean): HeardNote[] =>
    sounds.map((sound, i) => within(sound.name, () => hear(sound, { key: keys[i], isHeld: held })));
  const apart = hearAll(instrument === undefined ? undefined : isHeld(kindOf(modelFor(instrument))));
  const held = apart.filter(({ take }) => take.isHeld).length;
  const notes = held % apart.length ? hearAll(2 * held >= apart.length) : apart;
  // Of two takes of one key, the first counts.
  return notes
    .filter((note, i) => notes.findIndex((other) => other.key === note.key) === i)
    .toSorted((a, b) => a.key - b.key);
}

/** Checks the hints before anything is decoded. */
export async function fitRecordings(
  recordings: readonly Recording[],
  hints: Hints,
  onProgress: (done: number) => void,
): Promise<Fitted> {
  if (!recordings.length || recordings.length > MOST.notes)
    throw new WindwireError("bad-value", `give from 1 to ${MOST.notes} recordings, not ${recordings.length}`);
  if (hints.instrument !== undefined) modelFor(hints.instrument);
  const sounds = [];
  for (const [index, recording] of recordings.entries()) sounds.push(await soundOf(recording, index));
  return fitSounds(sounds, hints, onProgress);
}

/** It takes some seconds for each note, and always gives the same result. `onProgress` is told the part that is done. */
function fitSounds(
  sounds: readonly (Sound & { name: string })[],
  hints: Hints,
  onProgress: (done: number) => void,
): Fitted {
  const notes = notesOf(sounds, hints);
  const middle = notes[notes.length >> 1];
  let done = 0;
  /** Maps a list, and counts that as a part of the work. */
  const stage = <Item, Result>(part: number, items: readonly Item[], work: (item: Item) => Result): Result[] =>
    items.map((item) => {
      const result = work(item);
      onProgress((done += part / items.length));
      return result;
    });
  const ranked = (guesses: readonly Guess[]): Guess[] =>
    guesses.toSorted(
      (a, b) =>
        a.cost + OUTSIDE * outside(a.candidate.model, notes) - b.cost - OUTSIDE * outside(b.candidate.model, notes),
    );
  const models = hints.instrument === undefined ? candidatesFor(notes) : [modelFor(hints.instrument)];
  const first = ranked(stage(0.1, models, (model) => firstGuess(model, middle)));
  const placed = ranked(stage(0.15, first.slice(0, FINALISTS.placed), (guess) => withBestPlace(guess, middle)));
  const finalists = [
    ...ranked(stage(0.45, placed.slice(0, FINALISTS.refined), (guess) => refined(guess, middle))),
    ...placed.slice(FINALISTS.refined),
  ];

  const params = rounded(playingOf(notes), 4);
  const name = String(hints.name ?? "Fitted");
  const tries: Finished[] = [];
  for (const [index, best] of finalists.entries()) {
    const others = stage(index ? 0 : 0.15, notes, (note) =>
      note === middle ? best : refined(withBestPlace(firstGuess(best.candidate.model, note), note), note),
    );
    for (const caution of CAUTIONS) {
      const last = tries.at(-1);
      if (!last || last.faulty.length)
        tries.push(finished(joined(others, name), notes, caution, params.attack ? { attack: params.attack } : {}));
    }
    if (!tries[tries.length - 1].faulty.length) break;
  }
  const chosen = tries.reduce((best, each) => (each.faulty.length < best.faulty.length ? each : best));
  const candidate = rounded(chosen.candidate, 4);
  const instrument = built(candidate);
  const distances = notes.map((note, i) => ({
    key: note.key,
    cents: note.cents,
    values: mapValues(candidate.values, (each) => each[i]),
    distance: distanceOf(note.timbre, timbreOf(playedCells(instrument, note, params))),
  }));
  onProgress(1);
  return {
    recipe: instrument.recipe as FitRecipe,
    params,
    report: {
      model: candidate.model,
      excited: kindOf(candidate.model).excited,
      notes: rounded(distances, 4),
      faulty: chosen.faulty,
    },
    takes: notes.map(({ take }) => ({ samples: take.samples.slice(), sampleRate: take.sampleRate })),
  };
}
