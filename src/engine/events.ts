/** What can happen to a model, each on the sample `frame`. */
import type { Followed } from "./neighbours.ts";

/** A note is on one of `MOST_CHANNELS`, or else is the own note of the slot with that id. */
interface Addressed {
  readonly frame: number;
  readonly channel?: number;
  readonly slot?: number;
}

/** What a channel has chosen to play. */
export interface ChosenSound {
  readonly program: number;
  /** True if it plays drums, of which the program chooses the kit. */
  readonly drums: boolean;
}

/** The numbers in each point of a contour: seconds into the note, its dynamic then, and the semitones by which it is bent. */
export const CONTOUR_STRIDE = 3;

/** What a score says of a note, which MIDI cannot. */
export interface Marked {
  /** The key from which it is slurred. */
  readonly slurFrom?: number;
  /** A bit for each of `TECHNIQUES` that it is played with. */
  readonly techniques?: number;
  /** The string of a fingerboard, from 1 for the highest. */
  readonly string?: number;
  /** Points between which it moves in straight lines. */
  readonly contour?: ArrayLike<number>;
}

export interface NoteEvent extends Addressed, Followed, Marked {
  readonly type: "note";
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
  /** What its channel is expected to have chosen by then, so that a rack can make its strips beforehand. */
  readonly sound?: ChosenSound;
  /** True if it waits for a release of its own, as a note of a file does. */
  readonly counted?: boolean;
  /** A factor on its level besides its channel's volume, which no MIDI message resets. The default is 1. */
  readonly trim?: number;
  /** For one that waits for its release: the seconds until that is expected, if they are known. */
  readonly lasts?: number;
  /** Lets `Engine.stop` tell it from all others. */
  readonly tag?: number;
  /** For a note that is taken up in its middle: the seconds for which it would have sounded by now. */
  readonly age?: number;
}

/** A key that would have been played before now. It does not sound, but it works a key switch, and a portamento starts from it. */
export interface PastKeyEvent {
  readonly type: "pastKey";
  readonly frame: number;
  readonly channel: number;
  readonly key: number;
}

/** Lets go of every note of that key. */
export interface ReleaseEvent extends Addressed {
  readonly type: "release";
  readonly key: number;
  /** How fast the key came up, from 0 to 1, if that is known. */
  readonly velocity?: number;
  /** True to leave all but the oldest of the key's counted notes held. */
  readonly counted?: boolean;
}

/** Any MIDI message but a note's start or end. Each port has sixteen channels of its own. */
export interface ControlEvent {
  readonly type: "control";
  readonly frame: number;
  readonly bytes: ArrayLike<number>;
  readonly port: number;
  /** The channels that it is expected to give a place of their own in the mix, for which a rack makes strips beforehand. */
  readonly places?: readonly number[];
}

/** Key switches: the index of a parameter, and for each key the value that it gives it, or -1. */
export interface Switches {
  readonly index: number;
  readonly values: readonly number[];
}

/** Changes what is given, in one slot. */
export interface SettingsEvent {
  readonly type: "settings";
  readonly frame: number;
  readonly slot: number;
  /** Where each of the 128 keys sounds, in equal-tempered keys, or NaN. Null is equal temperament. */
  readonly tuning?: readonly number[] | null;
  /** For each controller, the index of the parameter that it moves, or -1. */
  readonly mapped?: readonly number[];
  readonly switches?: Switches | null;
}

export type EngineEvent =
  | NoteEvent
  | ReleaseEvent
  | ControlEvent
  | SettingsEvent
  | PastKeyEvent
  /** Gives the notes that sound on a channel a new `trim`. */
  | { readonly type: "trim"; readonly frame: number; readonly channel: number; readonly trim: number }
  /** Lets go of a slot's notes. Without a slot it lets go of every note, and lifts the pedals. */
  | { readonly type: "releaseAll"; readonly frame: number; readonly slot?: number }
  | {
      readonly type: "param";
      readonly frame: number;
      readonly slot?: number;
      readonly index: number;
      readonly value: number;
    };

/** Keys this close, in semitones, are the same key: a pitch may be given once by name and once in rounded Hz. */
const SAME_KEY = 0.01;

export function sameKey(a: number, b: number): boolean {
  return Math.abs(a - b) < SAME_KEY;
}

/** True if an event lets go of a note that began before it. */
export function ends(event: EngineEvent, note: NoteEvent): boolean {
  if (event.type === "releaseAll") return event.slot === undefined || event.slot === note.slot;
  return (
    event.type === "release" &&
    event.slot === note.slot &&
    event.channel === note.channel &&
    sameKey(event.key, note.key)
  );
}

/** The id of a synth's only slot. */
export const SOLE_SLOT = 0;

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
