import { checkSequence } from "../midi/message.ts";
import type { Sequence } from "../midi/sequence.ts";
import { readScore, type ScoreNote } from "./score.ts";

/** A note of a MIDI file. */
export interface SequenceNote {
  /** In seconds from the start of the file. */
  readonly time: number;
  /** In seconds, for as long as its key is down. A pedal may hold it longer. */
  readonly duration: number;
  /** From 0 to 127. */
  readonly key: number;
  /** From 0 to 1. */
  readonly velocity: number;
  /** From 1 to 16 on the first port, 17 to 32 on the next, as in a slot. */
  readonly channel: number;
  /** Its channel's program, from 0 to 127. */
  readonly program: number;
  /** True if its channel plays drums. */
  readonly drums: boolean;
}

export function publicNote({ time, end, key, velocity, channel, program, drums }: ScoreNote): SequenceNote {
  return { time, duration: end - time, key, velocity, channel: channel + 1, program, drums };
}

/**
 * The notes of a MIDI file, in order of time.
 *
 * @example
 * for (const { time, duration, key } of notesOf(readMidi(bytes))) context.fillRect(time, 127 - key, duration, 1);
 */
export function notesOf(sequence: Sequence): SequenceNote[] {
  return readScore(checkSequence(sequence)).notes.map(publicNote);
}
