/** What a track of steps plays. */
import type { TimedMessage } from "windwire/core";

/** Semitones above the root. */
export const SCALES = {
  pentatonic: [0, 2, 4, 7, 9],
  "minor pentatonic": [0, 3, 5, 7, 10],
  major: [0, 2, 4, 5, 7, 9, 11],
  minor: [0, 2, 3, 5, 7, 8, 10],
  dorian: [0, 2, 3, 5, 7, 9, 10],
  blues: [0, 3, 5, 6, 7, 10],
  "all twelve": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
} as const;
export type ScaleName = keyof typeof SCALES;

export const [USUAL_STEPS, MOST_STEPS] = [16, 64];
/** A note that is not tied fills this part of its last step. One that is slurred overlaps the next by this part. */
const FILLED = 0.85;
const OVERLAP = 0.03;
const LEGATO = 68;
/** The longest that the tracks may take to come round together. */
const LONGEST_CYCLE = 256;

export interface Pattern {
  readonly length?: number;
  /** By a step and a key, as in "3 60". */
  readonly notes: Readonly<Record<string, { readonly velocity: number; readonly tie?: boolean }>>;
}

export interface StepNote {
  /** Both in steps. */
  readonly step: number;
  length: number;
  readonly key: number;
  readonly velocity: number;
  isSlurred?: boolean;
}

export function cellsOf({ notes }: Pattern): { step: number; key: number; velocity: number; tie?: boolean }[] {
  const cells = Object.entries(notes).map(([place, note]) => {
    const [step, key] = place.split(" ").map(Number);
    return { step, key, ...note };
  });
  return cells.toSorted((a, b) => a.step - b.step || a.key - b.key);
}

/** A tie holds a note until the track's next one. On the same key the two are one, and a single line slurs to another. */
export function notesIn(pattern: Pattern): StepNote[] {
  const { length = USUAL_STEPS } = pattern;
  const cells = cellsOf(pattern);
  const notes: StepNote[] = [];
  let tied: StepNote[] = [];
  for (let step = 0; step < length; step++) {
    const here = cells.filter((cell) => cell.step === step);
    const before = tied;
    for (const note of before) note.length = step + (here.length ? 0 : 1) - note.step;
    if (!here.length) continue;
    tied = here.flatMap(({ key, velocity, tie }) => {
      const held = before.find((note) => note.key === key);
      const note = held ?? { step, length: 0, key, velocity, isSlurred: before.length === 1 && here.length === 1 };
      if (!held) notes.push(note);
      if (!held && note.isSlurred) before[0].length += OVERLAP;
      note.length = step - note.step + (tie ? 1 : FILLED);
      return tie ? [note] : [];
    });
  }
  return notes;
}

/** The steps after which all tracks begin together again, or if that takes too long, those of the longest. */
export function cycleOf(patterns: readonly Pattern[]): number {
  const lengths = patterns.map(({ length = USUAL_STEPS }) => length);
  const longest = Math.max(1, ...lengths);
  for (let steps = longest; steps <= LONGEST_CYCLE; steps += longest)
    if (lengths.every((length) => steps % length === 0)) return steps;
  return longest;
}

/** `channel` counts from 0 through all ports. The legato pedal makes the slurs, as it does on other instruments. */
export function messagesFor(note: StepNote, channel: number, timeOf: (step: number) => number): TimedMessage[] {
  const { step, length, key, velocity, isSlurred } = note;
  const at = (place: number, kind: number, ...values: number[]): TimedMessage => ({
    time: timeOf(place),
    bytes: [kind | (channel % 16), ...values],
    port: channel >> 4,
  });
  const [start, end] = [at(step, 0x90, key, velocity), at(step + length, 0x80, key, 0)];
  return isSlurred ? [at(step, 0xb0, LEGATO, 127), start, at(step, 0xb0, LEGATO, 0), end] : [start, end];
}

/** A track that goes round for so many steps. */
export function messagesOf(
  pattern: Pattern,
  channel: number,
  steps: number,
  timeOf: (step: number) => number,
): TimedMessage[] {
  const [notes, { length = USUAL_STEPS }] = [notesIn(pattern), pattern];
  return Array.from({ length: Math.ceil(steps / length) }, (_, round) => round * length).flatMap((first) =>
    notes
      .filter(({ step }) => first + step < steps)
      .flatMap((note) => messagesFor(note, channel, (step) => timeOf(Math.min(steps, first + step)))),
  );
}

export function inTime(messages: readonly TimedMessage[]): TimedMessage[] {
  return messages.toSorted((a, b) => a.time - b.time);
}
