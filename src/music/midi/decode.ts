import type { ControlEvent, NoteEvent, ReleaseEvent } from "../../engine/events.ts";
import { Status } from "./status.ts";

/**
 * A MIDI message as an event of the engine. `counted` is for a message that was given a time, and so comes from a
 * sequence, in which notes of one key may overlap. A live key has only one note.
 */
export function eventOf(
  bytes: ArrayLike<number>,
  port: number,
  frame: number,
  counted = false,
): NoteEvent | ReleaseEvent | ControlEvent {
  if (bytes[0] >= Status.keyPressure) return { type: "control", frame, bytes, port };
  const [channel, key, velocity] = [16 * port + (bytes[0] & 0x0f), bytes[1], bytes[2] / 127];
  if (bytes[0] >= Status.noteOn && velocity) return { type: "note", frame, channel, key, velocity, counted };
  // Keyboards that do not sense the release send 0, or else the usual 64.
  return { type: "release", frame, channel, key, velocity: velocity || undefined, counted };
}
