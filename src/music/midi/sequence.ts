import type { Technique } from "../../model/techniques.ts";

/** What a score says of a note, which MIDI cannot. */
export interface NoteMarks {
  /** The number of the bar in which it is written. */
  readonly bar: number;
  /** The key from which it is slurred. That one's note-off comes after this note's start. */
  readonly slurFrom?: number;
  /** The key to which it is slurred. */
  readonly slurTo?: number;
  /** How it is played, if not in the usual way. */
  readonly techniques?: readonly Technique[];
  /** The string of a fingerboard, from 1 for the highest. */
  readonly string?: number;
  /** How it swells and bends, in straight lines between points. A dynamic is from 0 to 1, as a velocity is. */
  readonly contour?: readonly (readonly [seconds: number, dynamic: number, semitones: number])[];
}

/** One message of a MIDI file. */
export interface TimedMessage {
  /** In seconds. */
  readonly time: number;
  /** The whole message, from its status byte on. */
  readonly bytes: readonly number[];
  /** Each port has sixteen channels of its own. */
  readonly port: number;
  /** For the start and the end of a microtone: the key, which its bytes can only round. */
  readonly key?: number;
  /** For the start of a score's note. */
  readonly marks?: NoteMarks;
}

/** A bar, each time that it is played. */
export interface Bar {
  /** As it is printed. A score's pickup is bar 0. */
  readonly number: number;
  /** Its place among the written bars, from 0. */
  readonly index: number;
  /** When it starts, in seconds. */
  readonly time: number;
  /** When each of its beats falls, in seconds. */
  readonly beats: readonly number[];
}

/** A part of a score. */
export interface Part {
  /** No two parts have the same. */
  readonly name: string;
  /** From 1, as in a slot. */
  readonly channel: number;
  /** How many play each note. */
  readonly players: number;
  /** How much of it goes to the room, from 0 to 1. */
  readonly send: number;
}

/** The messages of a MIDI file or of a performed score, in order of time. */
export interface Sequence {
  /** Those of all its tracks. */
  readonly messages: readonly TimedMessage[];
  /** Where the longest track ends, in seconds. */
  readonly seconds: number;
  /** In the order in which they are played. */
  readonly bars?: readonly Bar[];
  /** By channel, from 1: the name of its part, or of the first track whose notes are all on it. */
  readonly names?: Readonly<Record<number, string>>;
  /** A score's parts, from the top down. */
  readonly parts?: readonly Part[];
  /** A score's title, if it has one. */
  readonly title?: string;
  /** The parameters of a `room` that suits a score's players. */
  readonly room?: { readonly decay: number; readonly size: number };
  /** What a score has that is not played, one line for each kind. */
  readonly notices?: readonly string[];
}
