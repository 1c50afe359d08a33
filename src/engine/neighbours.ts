import { firstReached } from "../base/search.ts";
import { Gap } from "../model/compiled.ts";

/** The note that follows one, where that is known: the seconds from its end to that one's start, and the semitones up to it. */
export interface Followed {
  gapAfter?: number;
  intervalAfter?: number;
}

/** Times are in seconds. */
interface Entry {
  readonly start: number;
  readonly end: number;
  readonly key: number;
  readonly note: Followed;
}

/** Notes that start within so many seconds of each other are a chord, and do not follow one another. */
export const CHORD_SECONDS = 0.03;
/** In seconds: what rounding to samples and ticks may do to a gap. */
export const LEEWAY = 0.002;

/** Of notes that would be joined to it, the nearest in pitch follows a note, and otherwise the first. */
function remoteness(gap: number, interval: number): number {
  return Math.abs(interval) / 128 + (gap <= Gap.touching + LEEWAY ? 0 : 1 + 1000 * gap);
}

function offer({ start, end, key, note }: Entry, next: Entry): void {
  const [gap, interval] = [next.start - end, next.key - key];
  if (
    next.start < start + CHORD_SECONDS ||
    remoteness(gap, interval) >= remoteness(note.gapAfter ?? Gap.rest, note.intervalAfter ?? 0)
  )
    return;
  note.gapAfter = gap;
  note.intervalAfter = interval;
}

/** The first place in a list that is sorted by a time, at which that time is not before `time`. */
function placeOf(entries: readonly Entry[], by: "start" | "end", time: number): number {
  return firstReached(entries, (entry) => entry[by] >= time);
}

/** Tells the notes of one channel or slot what follows them. They may be added in any order. */
export class Neighbours {
  private readonly byStart: Entry[] = [];
  private readonly byEnd: Entry[] = [];

  /** `end` is Infinity where it is not known. It writes to this note and to those that this one follows. */
  add(note: Followed, key: number, start: number, end: number): void {
    const { byStart, byEnd } = this;
    const entry = { note, key, start, end };
    const overlap = LEEWAY - Gap.overlapping;
    for (let i = placeOf(byEnd, "end", start - Gap.rest); byEnd[i]?.end <= start + overlap; i++) offer(byEnd[i], entry);
    for (let i = placeOf(byStart, "start", end - overlap); byStart[i]?.start < end + Gap.rest; i++)
      offer(entry, byStart[i]);
    byStart.splice(placeOf(byStart, "start", start), 0, entry);
    if (end < Infinity) byEnd.splice(placeOf(byEnd, "end", end), 0, entry);
  }

  /** Forgets the notes that can no longer matter to one that starts at `now` or later. */
  forgetPast(now: number): void {
    this.byStart.splice(0, placeOf(this.byStart, "start", now));
    this.byEnd.splice(0, placeOf(this.byEnd, "end", now));
  }

  /** Forgets the notes that were to start from a time on. */
  forgetFrom(time: number): void {
    this.byStart.length = placeOf(this.byStart, "start", time);
  }
}
