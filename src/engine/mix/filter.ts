/** The one rule for which slot takes a note. */
import { type ChosenSound, listedChannel, type NoteEvent } from "../events.ts";

/** The notes that a slot takes. Channels count from 0, and a list that is left out allows all. */
export interface NoteFilter {
  readonly channels?: readonly number[];
  readonly programs?: readonly number[];
  /** True for only the channels that play drums, and false for only the others. */
  readonly drums?: boolean;
  readonly keys: readonly [number, number];
  /** As MIDI has them, up to 127. */
  readonly velocities: readonly [number, number];
}

export const EVERY_NOTE: NoteFilter = { keys: [0, 127], velocities: [0, 127] };

export function listensTo({ channels }: NoteFilter, channel: number): boolean {
  return channels?.includes(listedChannel(channel)) ?? true;
}

/** True if it takes any notes of a channel that has chosen that sound. */
export function serves(filter: NoteFilter, channel: number, { program, drums }: ChosenSound): boolean {
  return (
    listensTo(filter, channel) && (filter.drums ?? drums) === drums && (filter.programs?.includes(program) ?? true)
  );
}

export function takes(
  filter: NoteFilter,
  channel: number,
  sound: ChosenSound,
  { key, velocity }: Pick<NoteEvent, "key" | "velocity">,
): boolean {
  const { keys, velocities } = filter;
  const level = Math.round(127 * velocity);
  return (
    Math.round(key) >= keys[0] &&
    Math.round(key) <= keys[1] &&
    level >= velocities[0] &&
    level <= velocities[1] &&
    serves(filter, channel, sound)
  );
}
