import { checkSequence } from "../midi/message.ts";
import type { Sequence } from "../midi/sequence.ts";
import { readScore } from "./score.ts";
import type { ScoreNote } from "./steps.ts";

/** A note of a MIDI file or a score. */
export interface SequenceNote {
  /** In seconds from the start of the file. */
  readonly time: number;
  /** In seconds, for as long as its key is down. A pedal may hold it longer. */
  readonly duration: number;
  /** From 0 to 127. That of a score's microtone is not whole. */
  readonly key: number;
  /** From 0 to 1. */
  readonly velocity: number;
  /** From 1 to 16 on the first port, 17 to 32 on the next, as in a slot. */
  readonly channel: number;
  /** Its channel's program, from 0 to 127. */
  readonly program: number;
  /** True if its channel plays drums. */
  readonly drums: boolean;
  /** In a score: the name of its part. */
  readonly part?: string;
  /** In a score: the number of its bar, as it is printed. */
  readonly bar?: number;
}

export function publicNote({
  time,
  end,
  key,
  velocity,
  channel,
  program,
  drums,
  part,
  marks,
}: ScoreNote): SequenceNote {
  const written = marks && { part: part?.name, bar: marks.bar };
  return { time, duration: end - time, key, velocity, channel: channel + 1, program, drums, ...written };
}

/**
 * The notes of a MIDI file or a score, in order of time.
 *
 * @example
 * for (const { time, duration, key } of notesOf(readMidi(bytes))) context.fillRect(time, 127 - key, duration, 1);
 */
export function notesOf(sequence: Sequence): SequenceNote[] {
  return readScore(checkSequence(sequence)).notes.map(publicNote);
}
