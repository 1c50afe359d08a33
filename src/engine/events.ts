/** What can happen to a model, each on the sample `frame`. */

export interface NoteEvent {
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
}

export type EngineEvent =
  | NoteEvent
  /** Lets go of every note of that key. */
  | { readonly type: "release"; readonly frame: number; readonly key: number }
  /** Lets go of every note, and lifts the pedals. */
  | { readonly type: "releaseAll"; readonly frame: number }
  | { readonly type: "param"; readonly frame: number; readonly index: number; readonly value: number }
  /** Where each of the 128 keys sounds from now on, in equal-tempered keys, or NaN. */
  | { readonly type: "tuning"; readonly frame: number; readonly pitches: readonly number[] | undefined }
  /** For each controller, the index of the parameter that it moves from now on, or -1. */
  | { readonly type: "mapping"; readonly frame: number; readonly mapped: readonly number[] }
  /** One MIDI message. Each port has sixteen channels of its own. */
  | { readonly type: "midi"; readonly frame: number; readonly bytes: ArrayLike<number>; readonly port: number };

/** The ports that a MIDI file may use. */
export const MOST_PORTS = 16;
export const MOST_CHANNELS = 16 * MOST_PORTS;
export const MOST_VOICES = 128;
export const DEFAULT_VOICES = 32;
