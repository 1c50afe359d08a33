/** Which string of a fingerboard plays a note. */
import type { Fingerboard } from "../../model/compiled.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

export const NO_STRING = -1;

function voiceOn({ stage, voices }: VoicePool, channel: number, string: number): Voice | undefined {
  for (let lane = 0; lane < stage.lanesInUse; lane++)
    if (voices[lane].isOn(channel) && voices[lane].string === string) return voices[lane];
  return undefined;
}

export function reaches({ open, frets }: Fingerboard, string: number, pitch: number): boolean {
  if (string < 0 || string >= open.length) return false;
  const fret = Math.round(pitch) - open[string];
  return fret >= 0 && fret <= frets;
}

/**
 * A guitarist takes the highest string that reaches a pitch and that no finger holds, and failing that, the one that was
 * plucked longest ago. A note that was struck at the sample count `fresh` or since belongs to the same chord, and keeps its
 * string. So the last notes of a chord that no hand could play get `NO_STRING`, and sound all the same.
 */
export function stringFor(
  fingerboard: Fingerboard,
  pool: VoicePool,
  channel: number,
  pitch: number,
  fresh: number,
): number {
  let oldest: Voice | undefined;
  for (let string = fingerboard.open.length - 1; string >= 0; string--) {
    if (!reaches(fingerboard, string, pitch)) continue;
    const voice = voiceOn(pool, channel, string);
    if (!voice?.gate) return string;
    if (voice.struckAt >= fresh) continue;
    if (!voice.pressed) return string;
    if (voice.struckAt < (oldest?.struckAt ?? Infinity)) oldest = voice;
  }
  return oldest?.string ?? NO_STRING;
}

/** A new fret ends the string's last note. */
export function clearString(pool: VoicePool, channel: number, string: number): void {
  for (let voice; string !== NO_STRING && (voice = voiceOn(pool, channel, string));) pool.fade(voice);
}
