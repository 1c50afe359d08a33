/** What can happen to a model, each on the sample `frame`. */

/** In a rack, the id of the slot that it is for. */
interface Addressed {
  readonly slot?: number;
}

export interface NoteEvent extends Addressed {
  readonly type: "note";
  readonly frame: number;
  /** A MIDI key, not necessarily whole. */
  readonly key: number;
  /** True if the key stands for a frequency, which no tuning moves. */
  readonly exact?: boolean;
  /** From 0 to 1. */
  readonly velocity: number;
  /** Samples until the note lets itself go. Without it, the note lasts until its key is released. */
  readonly length?: number;
  /** If given, it ends the notes before it: by a slur from the one that is held, or by a new strike. */
  readonly solo?: "slur" | "strike";
}

/** Key switches: the index of a parameter, and for each key the value that it gives it, or -1. */
export interface Switches {
  readonly index: number;
  readonly values: readonly number[];
}

export type EngineEvent =
  | NoteEvent
  /** Lets go of every note of that key. */
  | ({ readonly type: "release"; readonly frame: number; readonly key: number } & Addressed)
  /** Lets go of every note, and lifts the pedals. */
  | ({ readonly type: "releaseAll"; readonly frame: number } & Addressed)
  | { readonly type: "param"; readonly frame: number; readonly index: number; readonly value: number }
  /** Where each of the 128 keys sounds from now on, in equal-tempered keys, or NaN. */
  | { readonly type: "tuning"; readonly frame: number; readonly pitches: readonly number[] | undefined }
  /** For each controller, the index of the parameter that it moves from now on, or -1. */
  | { readonly type: "mapping"; readonly frame: number; readonly mapped: readonly number[] }
  | { readonly type: "switches"; readonly frame: number; readonly switches: Switches | undefined }
  /** One MIDI message. Each port has sixteen channels of its own. */
  | { readonly type: "midi"; readonly frame: number; readonly bytes: ArrayLike<number>; readonly port: number };

/** The ports that a MIDI file may use. */
export const MOST_PORTS = 16;
/** After them come this many for further keyboards. Each has controllers of its own, but counts as the first port's channels. */
export const ALL_PORTS = MOST_PORTS + 8;
export const MOST_CHANNELS = 16 * ALL_PORTS;

/** The channel by which slots know one of `MOST_CHANNELS`. */
export function listedChannel(channel: number): number {
  return channel < 16 * MOST_PORTS ? channel : channel % 16;
}

export const MOST_VOICES = 128;
export const DEFAULT_VOICES = 32;
/** In cents either way. */
export const MOST_DETUNE = 12000;
