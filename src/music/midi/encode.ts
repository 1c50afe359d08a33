import type { EngineEvent } from "../../engine/events.ts";
import { usuallyLeftAfter } from "../../engine/voices/fading.ts";
import { Status } from "./status.ts";

/** Other instruments answer to this more widely than to a system reset. */
const GENERAL_MIDI_ON = [Status.exclusive, 0x7e, 0x7f, 0x09, 0x01, Status.endOfExclusive];

/** An event as MIDI, for an instrument that is not ours. Returns nothing for what MIDI cannot say. */
export function messageFor(event: EngineEvent): { bytes: ArrayLike<number>; port: number } | undefined {
  if (event.type === "control")
    return { bytes: event.bytes[0] === Status.reset ? GENERAL_MIDI_ON : event.bytes, port: event.port };
  if (event.type !== "note" && event.type !== "release") return undefined;
  const { channel = 0, velocity = 0 } = event;
  const [port, key] = [channel >> 4, Math.round(event.key)];
  if (event.type === "release")
    return { bytes: [Status.noteOff | (channel % 16), key, Math.round(127 * velocity)], port };
  // What only a pedal holds is most likely a piano. By General MIDI, amplitude goes as the square of velocity.
  const gain = (event.trim ?? 1) * (event.lasts ? 1 : usuallyLeftAfter(event.age ?? 0, key));
  const level = Math.min(127, Math.max(1, Math.round(127 * velocity * Math.sqrt(gain))));
  return gain ? { bytes: [Status.noteOn | (channel % 16), key, level], port } : undefined;
}
