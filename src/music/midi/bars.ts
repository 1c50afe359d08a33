/** Where bars and beats fall. */
import type { Bar } from "./sequence.ts";

export interface Metre {
  /** In quarter notes: the length of a bar, and of the beat that a conductor gives. */
  readonly length: number;
  readonly beat: number;
}

/** The most bars that are played, with every repeat. An opera has some 5,000. */
export const MOST_BARS = 100_000;
const MOST_BEATS = 64;

/** That of a time signature. In 6/8, 9/8 and 12/8 a beat is a dotted note. */
export function metreOf(count: number, unit: number): Metre {
  const isCompound = unit >= 8 && count > 3 && count % 3 === 0;
  return { length: (4 * count) / unit, beat: (isCompound ? 12 : 4) / unit };
}

export const COMMON_TIME = metreOf(4, 4);

/** The positions of a bar's beats. A pickup has the last ones of a whole bar. */
export function beatsOf(start: number, length: number, beat: number, isPickup = false): number[] {
  const first = isPickup ? (length + 1e-6) % beat : 0;
  const count = Math.min(MOST_BEATS, Math.ceil((length - first) / beat - 1e-4));
  return Array.from({ length: count }, (_, i) => start + i * beat + (first < 1e-4 ? 0 : first));
}

/** A MIDI file's bars. Each change of metre begins one. Positions are in quarter notes. */
export function barsOf(
  changes: readonly (readonly [at: number, metre: Metre])[],
  end: number,
  timeOf: (position: number) => number,
): Bar[] {
  const bars: Bar[] = [];
  let [at, next, metre] = [0, 0, COMMON_TIME];
  while (at < end - 1e-6 && bars.length < MOST_BARS) {
    while (changes[next]?.[0] <= at + 1e-6) metre = changes[next++][1];
    const length = Math.min(metre.length, (changes[next]?.[0] ?? Infinity) - at);
    const beats = beatsOf(at, length, metre.beat).map(timeOf);
    bars.push({ number: bars.length + 1, index: bars.length, time: timeOf(at), beats });
    at += length;
  }
  return bars;
}
