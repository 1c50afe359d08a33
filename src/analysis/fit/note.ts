/** All that analysis says of one recorded note. */
import { hertzToKey, keyToHertz } from "../../base/pitch.ts";
import { centsOf, fluxOf, noiseOf, pitchesOf, vibratoOf } from "./movement.ts";
import { linesOf, type Pitched, pitchOf, steadyOf } from "./partials.ts";
import { refuse, type Sound, type Take, takeOf } from "./take.ts";
import { harmonicsIn, heardTimbre, type Timbre, type Window, windowsOf } from "./timbre.ts";

export interface HeardNote extends Pitched {
  readonly take: Take;
  readonly key: number;
  /** How sharp of that it was played. */
  readonly cents: number;
  readonly windows: readonly Window[];
  readonly harmonics: number;
  readonly timbre: Timbre;
  /** Of a held note, as in `noiseOf`, `fluxOf` and `vibratoOf`. */
  readonly flux: number;
  readonly noise: number;
  readonly vibrato?: { readonly depth: number; readonly rate: number };
}

/** The part of a note's power that is in lines, at least. */
const TONAL = 0.3;
/** A note stays within this many cents of its pitch for this part of the time. */
const STEADY = { cents: 75, part: 0.72 };
/** In Hz: a speaking voice goes no lower. */
const VOICE = 70;

function wanders(cents: readonly number[]): boolean {
  const clear = cents.filter(Number.isFinite);
  return clear.length > 8 && clear.filter((each) => Math.abs(each) < STEADY.cents).length < STEADY.part * clear.length;
}

/** `key` and `isHeld` overrule what it would find. It refuses what is not one note, and says what that is. */
export function hear(sound: Sound, given: { readonly key?: number; readonly isHeld?: boolean }): HeardNote {
  const found = takeOf(sound);
  const take = { ...found, isHeld: given.isHeld ?? found.isHeld };
  const { lines, tonal } = linesOf(take);
  const isSpoken = (): boolean =>
    wanders(centsOf(pitchesOf(take.others ? sound : take, 0.03, take.others ? 8 : Math.min(2, take.strong), VOICE)));
  const speech = "its pitch does not hold, as in speech or a tune: give one steady note";
  if (take.others > 1 && take.strong < 0.8 && given.key === undefined && isSpoken()) refuse(speech);
  if (!lines.length || tonal < TONAL) refuse(isSpoken() ? speech : "it is noise, with no pitch");
  let pitched: Pitched;
  try {
    pitched = pitchOf(lines, take.isHeld, given.key === undefined ? undefined : keyToHertz(given.key));
  } catch (cause) {
    // A chord has no clear period, and a voice that moves has.
    const pitches = pitchesOf(take, 0.03, Math.min(2, take.strong), VOICE);
    const cents = centsOf(pitches);
    const glides =
      cents.filter((each, i) => Math.abs(each - cents[i - 1]) > 4 && Math.abs(each - cents[i - 1]) < 150).length >
      0.4 * cents.length;
    throw glides && wanders(cents) ? refuse(speech) : cause;
  }
  const { pitch } = pitched.series;
  const cents = take.isHeld
    ? centsOf(pitchesOf(take, Math.min(0.15, 0.2 * take.strong), Math.min(2.5, 0.9 * take.strong), pitch))
    : [];
  if (wanders(cents) && given.key === undefined) refuse(speech);
  const exact = hertzToKey(pitch);
  const [key, windows] = [given.key ?? Math.round(exact), windowsOf(take)];
  return {
    ...pitched,
    take,
    key,
    cents: 100 * (exact - key),
    windows,
    harmonics: harmonicsIn(take, pitch),
    timbre: heardTimbre(take, windows, pitch),
    noise: noiseOf(take, steadyOf(take), pitch),
    flux: take.isHeld ? fluxOf(take, steadyOf(take), pitch) : 0,
    vibrato: vibratoOf(cents.slice(Math.round(cents.length / 5))),
  };
}
