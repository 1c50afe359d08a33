/** Which passages repeat signs and numbered endings enclose. */
import type { WrittenBar } from "./bars.ts";

export interface Passage {
  /** The index of its first bar. */
  readonly start: number;
  times: number;
  /** The number of its last ending, or 0. */
  lastEnding: number;
  isRepeatedAfterJump: boolean;
  /** Which time through it is on, from 1. */
  pass: number;
}

/** What a bar has to do with repeats. */
export interface Repeating {
  /** The passage that is gone through again after it. */
  closes?: Passage;
  /** If it lies under a bracket: the passage that this ends, and on which times through. */
  ending?: { readonly passage: Passage; readonly numbers: readonly number[] };
}

/** The last bar of the ending that starts at `first`. A bracket may be drawn over only the first few bars before its repeat sign. */
function endOfBracket(bars: readonly WrittenBar[], first: number, isFirstEnding: boolean): number {
  let closed: number | undefined;
  for (let index = first; index < bars.length; index++) {
    const { closesEnding, repeat } = bars[index];
    const next = bars.at(index + 1);
    if (closesEnding) closed ??= index;
    if (repeat) return isFirstEnding || next?.ending ? index : (closed ?? first);
    if (!next || next.ending || next.startsRepeat || next.opensMovement)
      return closed ?? (next?.ending ? index : first);
  }
  return first;
}

/** A repeat sign with none to face it goes back to the end of the last repeat, or to the start of the movement. */
export function repeatsOf(bars: readonly WrittenBar[]): Repeating[] {
  const repeats: Repeating[] = bars.map(() => ({}));
  let [open, free]: [number[], number] = [[], 0];
  const close = (): Passage => ({
    start: open.pop() ?? free,
    times: 2,
    lastEnding: 0,
    isRepeatedAfterJump: false,
    pass: 1,
  });
  for (const bar of bars) {
    const { index, repeat } = bar;
    if (bar.opensMovement) [open, free] = [[], index];
    if (bar.ending) {
      const before = repeats[index - 1]?.ending;
      const isFirst = !before || bar.ending.includes(1);
      const passage = isFirst ? close() : before.passage;
      const numbers = bar.ending.length ? bar.ending : [passage.lastEnding + 1];
      passage.lastEnding = Math.max(passage.lastEnding, ...numbers);
      passage.times = Math.max(2, passage.lastEnding);
      const end = endOfBracket(bars, index, isFirst);
      for (let each = index; each <= end; each++) repeats[each].ending = { passage, numbers };
      free = end + 1;
    }
    if (bar.startsRepeat) open.push(index);
    if (!repeat) continue;
    const { ending } = repeats[index];
    const isEndings = ending && !((open.at(-1) ?? -1) > ending.passage.start);
    const passage = isEndings ? ending.passage : { ...close(), times: repeat.times ?? 2 };
    passage.isRepeatedAfterJump ||= repeat.afterJump;
    repeats[index].closes = passage;
    free = Math.max(free, index + 1);
  }
  return repeats;
}
