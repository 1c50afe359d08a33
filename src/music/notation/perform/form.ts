/** Unrolls repeats and jumps into the order in which the bars are played. */
import { MOST_BARS } from "../../midi/bars.ts";
import { checkCount, MOST_JUMPS, MOST_NOTES } from "../limits.ts";
import type { FormSign } from "../written.ts";
import type { WrittenBar } from "./bars.ts";
import { type Passage, type Repeating, repeatsOf } from "./repeats.ts";

export interface PlayedBar {
  readonly written: WrittenBar;
  /** In quarter notes from the start of the performance. */
  readonly start: number;
  /** How often it has been played, counting this time. */
  readonly visit: number;
  /** If it is reached by going back: where it started the first time. */
  readonly returnsTo?: number;
}

const has = (bar: WrittenBar, ...signs: FormSign[]): boolean => bar.signs.some(({ sign }) => signs.includes(sign));

/** The bars of one movement that have a sign. A sign at a bar's very end stands before the next. */
function placesOf(
  bars: readonly WrittenBar[],
  wanted: FormSign,
): { index: number; name?: string; isAtStart: boolean }[] {
  return bars.flatMap(({ signs, length, index }) =>
    signs
      .filter(({ sign }) => sign === wanted)
      .map(({ name, at }) => ({ name, index: at >= length ? index + 1 : index, isAtStart: at === 0 || at >= length })),
  );
}

/** Where a da capo or a dal segno goes, the bar after which it leaves for the coda, and where that is. */
function routeOf(
  movement: readonly WrittenBar[],
  from: WrittenBar,
): Record<"target" | "exit" | "coda", number | undefined> {
  const named = <Place extends { name?: string }>(places: Place[], name: string | undefined): Place | undefined =>
    places.find((place) => name !== undefined && place.name === name);
  const call = from.signs.find(({ sign }) => sign === "dal segno");
  const segni = placesOf(movement, "segno").filter(({ index }) => index <= from.index);
  const target = (call && (named(segni, call.name) ?? segni.at(-1))?.index) ?? movement[0].index;
  const codas = placesOf(movement, "coda");
  const leaving = movement.find((bar) => bar.index >= target && bar.index <= from.index && has(bar, "to coda"));
  // Without words, the first of two coda signs is where to leave.
  const sign = codas.find(({ index }) => index > target && index <= from.index);
  const later = codas.filter(({ index }) => index > from.index);
  const coda = (named(later, leaving?.signs.find((each) => each.sign === "to coda")?.name) ?? later[0])?.index;
  if (leaving) return { target, exit: leaving.index, coda: coda ?? from.index + 1 };
  return { target, exit: coda && sign && sign.index - +sign.isAtStart, coda };
}

/** A movement's bars, as they are played. After a jump back, repeats are left out and the last ending is taken. */
function* orderOf(movement: readonly WrittenBar[], repeats: readonly Repeating[]): Generator<WrittenBar> {
  const first = movement[0].index;
  const taken = new Set<WrittenBar>();
  let jump: (ReturnType<typeof routeOf> & { readonly from: number }) | undefined;
  const isOnce = (passage: Passage): boolean => !!jump && !passage.isRepeatedAfterJump;
  const goBack = (from: number, to: number, kept?: Passage): number => {
    for (const { closes } of repeats.slice(to, from + 1)) if (closes && closes !== kept) closes.pass = 1;
    return to;
  };
  for (let index = first; index < first + movement.length;) {
    const [bar, { closes, ending }] = [movement[index - first], repeats[index]];
    const isPlayed =
      !ending || ending.numbers.includes(isOnce(ending.passage) ? ending.passage.times : ending.passage.pass);
    if (isPlayed) yield bar;
    if (!isPlayed) index++;
    else if (closes && !isOnce(closes) && closes.pass < closes.times) {
      closes.pass++;
      index = goBack(index, closes.start, closes);
    } else if (jump && has(bar, "fine")) return;
    else if (jump?.exit === index && jump.coda) [index, jump] = [jump.coda, undefined];
    else if (has(bar, "da capo", "dal segno") && !taken.has(bar)) {
      checkCount(taken.add(bar).size, MOST_JUMPS, "jumps in one movement");
      jump = { ...routeOf(movement, bar), from: index };
      index = goBack(index, jump.target ?? first);
    } else if (jump?.from === index++) jump = undefined;
  }
}

export function unroll(bars: readonly WrittenBar[]): PlayedBar[] {
  const repeats = repeatsOf(bars);
  const openings = bars.filter(({ opensMovement }) => opensMovement).map(({ index }) => index);
  const played: PlayedBar[] = [];
  const visits = new Map<WrittenBar, { first: number; count: number }>();
  let [start, size] = [0, 0];
  for (const [i, opening] of openings.entries()) {
    for (const written of orderOf(bars.slice(opening, openings[i + 1]), repeats)) {
      const visited = visits.get(written) ?? { first: start, count: 0 };
      const isBack = visited.count && written.index <= (played.at(-1) as PlayedBar).written.index;
      visits.set(written, visited);
      played.push({ written, start, visit: ++visited.count, returnsTo: isBack ? visited.first : undefined });
      start += written.length;
      checkCount(played.length, MOST_BARS, "bars once its repeats are unrolled");
      checkCount((size += written.size), MOST_NOTES, "notes once its repeats are unrolled");
    }
  }
  return played;
}
