/** Grace notes have no time of their own, and take it from a neighbour. */
import { SAME_PLACE } from "../written.ts";
import type { Clock } from "./clock.ts";
import type { Stroke } from "./voices.ts";

/** In seconds: a grace note, or a note of an ornament, that is played as quickly as is clear. */
export const QUICK = 0.07;

function spread(graces: readonly Stroke[], from: number, to: number): void {
  const step = (to - from) / graces.length;
  for (const [i, grace] of graces.entries()) [grace.start, grace.end] = [from + i * step, from + (i + 1) * step];
}

/** An appoggiatura has its written length, but at most half of its note, or two thirds of a dotted one. */
function leaningOn(main: Stroke, { chord: { value } }: Stroke): number {
  const isDotted = Number.isInteger(Math.log2(main.chord.value / 3));
  return Math.min(isDotted ? 2 / 3 : 1 / 2, (value || Infinity) / main.chord.length);
}

/** One without a slash comes on the beat. The others come before it, so that their note stays in time. */
function place(graces: readonly Stroke[], before: Stroke | undefined, after: Stroke | undefined, clock: Clock): void {
  const [first] = graces;
  const { isSlashed, fromPrevious, fromFollowing } = first.chord.grace ?? {};
  const isOwner = after?.bar === first.bar && after.at < first.at + SAME_PLACE && after.end > after.start;
  const main = isOwner ? after : undefined;
  const beat = main?.start ?? clock.endOf(first.at);
  const room = beat - (before?.start ?? 0);
  const quick = QUICK * graces.length;
  const leans = !!main && graces.length === 1 && !isSlashed && !fromPrevious;
  if (main && (leans || fromFollowing || room < (before ? SAME_PLACE : quick))) {
    const length = main.end - main.start;
    main.start += fromFollowing
      ? fromFollowing * length
      : leans
        ? leaningOn(main, first) * length
        : Math.min(quick, length / 2);
    spread(graces, beat, main.start);
  } else {
    spread(graces, beat - (fromPrevious ? fromPrevious * room : Math.min(quick, before ? room / 2 : room)), beat);
    if (before) before.end = Math.min(before.end, first.start);
    if (before && !main) before.leads.add("slur");
  }
  for (const grace of main ? graces : graces.slice(0, -1)) grace.leads.add("slur");
}

export function placeGraces(voice: readonly Stroke[], clock: Clock): void {
  for (let from = 0, to = 0; from < voice.length; from = ++to) {
    while (voice[to]?.chord.grace && voice[to].bar === voice[from].bar && voice[to].at === voice[from].at) to++;
    if (to === from) continue;
    place(voice.slice(from, to), voice[from - 1], voice[to]?.chord.grace ? undefined : voice[to], clock);
    to--;
  }
}
