import type { ControlEvent, NoteEvent, ReleaseEvent } from "../engine/events.ts";
import { Status } from "./status.ts";

/** A MIDI message as an event of the engine. This is the only place where a note's bytes are read. */
export function eventOf(
  bytes: ArrayLike<number>,
  port: number,
  frame: number,
): NoteEvent | ReleaseEvent | ControlEvent {
  if (bytes[0] >= Status.keyPressure) return { type: "control", frame, bytes, port };
  const [channel, key, velocity] = [16 * port + (bytes[0] & 0x0f), bytes[1], bytes[2] / 127];
  if (bytes[0] >= Status.noteOn && velocity) return { type: "note", frame, channel, key, velocity };
  return { type: "release", frame, channel, key };
}
