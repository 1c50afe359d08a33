/** Places in a song, by its bars and beats. Times are in the song's own seconds. */
import type { Bar, Sequence } from "windwire/core";

/** A time this near a beat is on it. The Transport rounds to its ticks. */
const NEAR = 0.005;

/** The place among the played bars of the one that holds a time. */
export function barAt({ bars = [] }: Sequence, time: number): number {
  return Math.max(
    0,
    bars.findLastIndex((bar) => bar.time <= time + NEAR),
  );
}

export function endOfBar({ bars = [], seconds }: Sequence, place: number): number {
  return bars[place + 1]?.time ?? seconds;
}

/** Every bar line, or every beat too, and the song's end. */
export function gridOf({ bars = [], seconds }: Sequence, hasBeats: boolean): number[] {
  const times = bars.flatMap(({ time, beats }) => (hasBeats ? [time, ...beats] : time));
  return [...new Set([0, ...times.filter((time) => time < seconds), seconds])];
}

export function nearest(grid: readonly number[], time: number): number {
  return grid.reduce((best, each) => (Math.abs(each - time) < Math.abs(best - time) ? each : best));
}

/** The next line of the grid after a time, or with a `step` of -1 before it. */
export function stepped(grid: readonly number[], time: number, step: number): number {
  return (step > 0 ? grid.find((each) => each > time + NEAR) : grid.findLast((each) => each < time - NEAR)) ?? time;
}

export function placeText(sequence: Sequence, time: number): string {
  const bar = sequence.bars?.[barAt(sequence, time)];
  if (!bar || time >= sequence.seconds) return "the end";
  return `bar ${bar.number}, beat ${Math.max(1, bar.beats.filter((beat) => beat <= time + NEAR).length)}`;
}

/** True if the song starts with less than a bar. */
export function hasPickup([first, second]: readonly Bar[]): boolean {
  return first?.beats.length < second?.beats.length;
}

/** A whole bar of beats, and then those of a position's own bar that come before it. */
export function countInTo(sequence: Sequence, position: number): { time: number; isFirst: boolean }[] {
  const { bars = [] } = sequence;
  const own = barAt(sequence, position);
  const place = own || !hasPickup(bars) ? own : 1;
  if (!bars[place]?.beats.length) return [];
  const { time, beats } = bars[place];
  const beat = (beats[1] ?? endOfBar(sequence, place)) - beats[0];
  const first = time - (place - own + 1) * beats.length * beat;
  const clicks = Array.from({ length: 2 * beats.length }, (_, i) => ({
    time: first + i * beat,
    isFirst: i % beats.length === 0,
  }));
  return clicks.filter((click) => click.time < position - NEAR);
}
