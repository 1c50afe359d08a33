import type { Instrument } from "windwire/core";

/** In a bar of the metronome. */
export const BEATS = 4;
/** The lowest and highest C from which the computer's keys or the steps can start. */
export const HOME_KEYS = [24, 96] as const;
const BASS_DRUM = 36;

/** The C in an instrument's range that leaves an octave or so below the middle of the range. */
export function homeKey({ kit, range: [low, high] }: Pick<Instrument, "kit" | "range">): number {
  const key = kit ? BASS_DRUM : 12 * Math.max(Math.ceil(low / 12), Math.round((low + high) / 24 - 0.7));
  return Math.min(HOME_KEYS[1], Math.max(HOME_KEYS[0], key));
}
