import type { Meaning } from "../written.ts";

/** As MIDI velocities. A step from one mark to the next is about 15. */
const LEVELS: Readonly<Record<string, number>> = {
  n: 4,
  pppppp: 9,
  ppppp: 12,
  pppp: 16,
  ppp: 23,
  pp: 35,
  p: 50,
  mp: 65,
  mf: 80,
  pf: 88,
  f: 96,
  ff: 112,
  fff: 124,
  ffff: 127,
  fffff: 127,
  ffffff: 127,
};

function levelOf(letters: string): number | undefined {
  return Object.hasOwn(LEVELS, letters) ? LEVELS[letters] / 127 : undefined;
}

/** What a mark such as mf, sfz or fp means, if it is one. */
export function dynamicNamed(letters: string): Meaning[] {
  const level = levelOf(letters);
  if (level !== undefined) return [{ kind: "dynamic", level }];
  const [, forced, loud, z, soft] = /^(s|r|rin)?(m?f{1,3})(z?)(m?p{0,3})$/.exec(letters) ?? [];
  if (!forced && !z && !soft) return [];
  return [{ kind: "sforzando", peak: levelOf(loud) ?? 1, after: levelOf(soft) }];
}

/** From the `dynamics` of a sound or a note, which is a percentage of velocity 90. */
export function levelOfPercent(percent: number | undefined): number | undefined {
  return percent === undefined || percent < 0 ? undefined : Math.min(1, (0.9 * percent) / 127);
}
