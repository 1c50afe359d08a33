/** Finds the note in a recording. */
import { WindwireError } from "../../base/error.ts";

/** One channel of a recording. */
export interface Sound {
  /** From -1 to 1. */
  readonly samples: Float32Array;
  /** In Hz. */
  readonly sampleRate: number;
}

export interface Take extends Sound {
  /** What came before the note: hum and hiss, or nothing. `samples` start at its onset, and stop where it is ended. */
  readonly before: Float32Array;
  /** True if it keeps its level, as under a bow or the breath. */
  readonly isHeld: boolean;
  /** Seconds in which it comes within 6 dB of its full level, and for which it is within 20 dB of it. */
  readonly rise: number;
  readonly strong: number;
  /** How many other sounds in the recording are nearly as loud. */
  readonly others: number;
}

/** Levels are taken this many times a second, each over this many of those steps. */
const FRAMES = 200;
const SPAN = 6;
/** A click is shorter than half of this many steps. */
const CLICK = 21;
/** In dBFS. */
const SILENT = -75;
/** In seconds: the most of a note that is used, the least, and the most of what came before it. */
const USED = { most: 3, least: 0.12, before: 1 };
/** In dB a second, early, late and throughout: the least by which a free note falls, or else its highest partials. */
const FALLS = { whole: [2.5, 1, 3.5], top: [7, 3, 6] };

export function refuse(cause: string): never {
  throw new WindwireError("bad-value", cause);
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The slope of the line that is nearest to some points. */
export function slopeOf(points: readonly (readonly [number, number])[]): number {
  const mean = (read: (x: number, y: number) => number): number =>
    points.reduce((total, [x, y]) => total + read(x, y), 0) / points.length;
  const centre = mean((x) => x);
  return mean((x, y) => (x - centre) * y) / (mean((x) => (x - centre) ** 2) || 1);
}

/** The channels' mean, unless they cancel, and then the louder. A steady offset is taken out. */
export function monoOf(channels: readonly Float32Array[], sampleRate: number): Float32Array {
  const energy = (samples: Float32Array): number => samples.reduce((total, sample) => total + sample * sample, 0);
  const mean = channels[0].map((_, n) => channels.reduce((total, side) => total + side[n], 0) / channels.length);
  const loudest = channels.reduce((best, side) => (energy(side) > energy(best) ? side : best));
  const chosen = energy(mean) > energy(loudest) / 10 ? mean : loudest;
  if (!Number.isFinite(energy(mean))) refuse("it has samples that are not numbers");
  let offset = chosen.reduce((total, sample) => total + sample, 0) / chosen.length;
  return chosen.map((sample) => sample - (offset += ((sample - offset) * 2 * Math.PI * 2) / sampleRate));
}

/** In dB, round each step. With an `order`, of the differences between samples, in which high partials count for more. */
function levelsOf({ samples: plain, sampleRate }: Sound, span: number, order = 0): number[] {
  // Differences are taken over the same time at any sample rate.
  const lag = Math.max(1, Math.round(sampleRate / 16000));
  let samples = plain;
  for (let i = 0; i < order; i++) samples = samples.map((sample, n, all) => sample - (all[n - lag] ?? 0));
  const hop = sampleRate / FRAMES;
  const steps = Array.from({ length: Math.floor(samples.length / hop) }, (_, i) => {
    let total = 0;
    for (let n = Math.round(i * hop); n < Math.round((i + 1) * hop); n++) total += samples[n] ** 2;
    return total / hop;
  });
  return steps.map((_, i) => 10 * Math.log10(steps.slice(i, i + span).reduce((a, b) => a + b) / span + 1e-20));
}

/** A free note falls from its start, in its treble at least. A held one does not, until it is let go. */
function holds(note: Sound, levels: readonly number[], strong: number): boolean {
  const fall = (course: readonly number[], from: number, to: number): number =>
    -slopeOf(course.slice(Math.round(from * FRAMES), Math.round(to * FRAMES)).map((level, i) => [i / FRAMES, level]));
  const [treble, top] = [1, 3].map((order) => levelsOf(note, SPAN, order));
  const until = Math.min(1.5, 0.7 * strong);
  const peakAt =
    Math.min(...[levels, treble].map((course) => course.indexOf(largest(course.slice(0, 2 * FRAMES))))) / FRAMES;
  const spans = [
    [0.05, until / 2 + 0.05],
    [until / 2, until],
    [0.05, until],
  ];
  const falls = (courses: readonly (readonly number[])[], least: readonly number[]): boolean =>
    spans.every(([from, to], i) => courses.some((course) => fall(course, from, to) > least[i]));
  // Nothing that is plucked or struck takes long to get loud, so a slow start with a slow fall is a player who eases off.
  const start = levelsOf(note, 2).slice(0, 0.2 * FRAMES);
  const isSudden =
    start.findIndex((level) => level > largest(start) - 5) < 0.025 * FRAMES || fall(levels, 0.05, spans[0][1]) > 15;
  const isBrief = strong < 0.2 || (strong < 0.4 && peakAt < 0.02);
  return !(
    isBrief ||
    (isSudden && ((peakAt < 0.35 && falls([levels, treble], FALLS.whole)) || falls([top], FALLS.top)))
  );
}

/** Where a hand or another note ends it, in steps from its onset. */
function endOf(levels: readonly number[], top: number, floor: number): number {
  let lowest = Infinity;
  for (let i = levels.findIndex((level) => level > top - 3); i < levels.length; i++) {
    lowest = Math.min(lowest, levels[i]);
    const isRestruck = levels[i] > Math.max(lowest + 18, top - 12);
    const isStopped =
      i > 0.3 * FRAMES &&
      levels[i] > Math.max(floor + 25, top - (25 * i) / FRAMES, top - 35) &&
      largest(levels.slice(i + 30, i + 90)) < levels[i] - 22 &&
      i + 30 < levels.length;
    if (isRestruck) return i - SPAN;
    if (isStopped) return i + 10;
  }
  return levels.length + SPAN;
}

/** The loudest note, however much silence, hum or clicking is round it. */
export function takeOf(sound: Sound): Take {
  const { samples, sampleRate } = sound;
  const levels = levelsOf(sound, SPAN);
  if (levels.length < USED.least * FRAMES) refuse(`it is too short: a note needs ${USED.least} s`);
  const steady = levels.map((_, i) => median(levels.slice(Math.max(0, i - (CLICK >> 1)), i + (CLICK >> 1) + 1)));
  const loudest = largest(steady);
  if (loudest < SILENT) refuse(largest(levels) < SILENT ? "it is silent" : "it has only a click, and no note");
  const anchor = steady.indexOf(loudest);
  const floor = Math.min(
    loudest - 22,
    steady.slice(0, anchor + 1).reduce((a, b) => Math.min(a, b)),
  );
  const isQuiet = (level: number): boolean => level < Math.max(loudest - 30, floor + 6);
  const first = levels.findLastIndex((level, i) => i < anchor && isQuiet(level)) + 1;
  const top = largest(levels.slice(first, anchor + CLICK));
  // A level spans some steps ahead, so the onset itself is found among the samples.
  const [from, hop] = [Math.round((first * sampleRate) / FRAMES), sampleRate / FRAMES];
  const threshold = 2.5 * 10 ** (Math.max(top - 30, floor + 3) / 20);
  const onset =
    from +
    Math.max(
      0,
      samples.subarray(from, Math.round(from + 2 * SPAN * hop)).findIndex((sample) => Math.abs(sample) > threshold) -
        Math.round(hop),
    );
  const rest = { samples: samples.subarray(onset, onset + Math.round(USED.most * sampleRate)), sampleRate };
  const own = levelsOf(rest, SPAN);
  const course = own.slice(0, endOf(own, top, floor));
  const note = { samples: rest.samples.subarray(0, Math.round(course.length * hop)), sampleRate };
  if (note.samples.length < USED.least * sampleRate) refuse(`its note is too short: it needs ${USED.least} s`);
  const strong = (course.findLastIndex((level) => level > top - 20) + 1) / FRAMES;
  const isHeld = holds(note, course, strong);
  const full = isHeld ? median(course.slice(0, Math.round(strong * FRAMES))) : top;
  let [others, isApart] = [-1, true];
  for (const level of steady) {
    if (isApart && level > loudest - 10) others++;
    isApart = level < loudest - 20 || (isApart && level <= loudest - 10);
  }
  const quiet = steady.findLastIndex((level, i) => i < first - CLICK && !isQuiet(level));
  const before = samples.subarray(
    Math.max(0, quiet < 0 ? 0 : Math.round((quiet + CLICK) * hop), from - Math.round(USED.before * sampleRate)),
    Math.max(0, from - Math.round(2 * hop)),
  );
  return { ...note, before, isHeld, rise: course.findIndex((level) => level > full - 6) / FRAMES, strong, others };
}
