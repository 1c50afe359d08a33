import { type MidiEvent, parseMidi } from "midi-file";
import { MOST_PORTS } from "../engine/events.ts";
import { messageOf, WindwireError } from "../errors/error.ts";
import { brokenMidi } from "./chunks.ts";

/** The header of a file with one track, so that tracks can be parsed singly and a fault can be placed. */
const LONE_HEADER = [0x4d, 0x54, 0x68, 0x64, 0, 0, 0, 6, 0, 0, 0, 1, 0, 96];

/** A message or a change of tempo, at a time in ticks. */
export interface TrackEvent {
  readonly tick: number;
  readonly port: number;
  readonly bytes?: readonly number[];
  readonly microsecondsPerBeat?: number;
}

function bytesOf(event: MidiEvent): number[] | undefined {
  switch (event.type) {
    case "noteOff":
      return [0x80 | event.channel, event.noteNumber, event.velocity];
    case "noteOn":
      return [0x90 | event.channel, event.noteNumber, event.velocity];
    case "noteAftertouch":
      return [0xa0 | event.channel, event.noteNumber, event.amount];
    case "controller":
      return [0xb0 | event.channel, event.controllerType, event.value];
    case "programChange":
      return [0xc0 | event.channel, event.programNumber];
    case "channelAftertouch":
      return [0xd0 | event.channel, event.amount];
    case "pitchBend":
      return [0xe0 | event.channel, event.value & 0x7f, (event.value + 0x2000) >> 7];
    case "sysEx":
      // A message with stray status bytes in it is no message that we know.
      return Array.from(event.data).every((byte, i, all) => byte < 0x80 || (byte === 0xf7 && i === all.length - 1))
        ? [0xf0, ...Array.from(event.data)]
        : undefined;
    default:
      return undefined;
  }
}

/** Reads one `MTrk` chunk, starting at the tick `start`. `where` names it in errors. */
export function readTrack(chunk: Uint8Array, start: number, where: string): { events: TrackEvent[]; end: number } {
  const file = new Uint8Array(LONE_HEADER.length + chunk.length);
  file.set(LONE_HEADER);
  file.set(chunk, LONE_HEADER.length);
  let parsed: MidiEvent[];
  try {
    [parsed] = parseMidi(file).tracks;
  } catch (cause) {
    throw brokenMidi(`${where}: ${messageOf(cause)}`);
  }
  const events: TrackEvent[] = [];
  // Some programs write a track's port after its first program and controllers, on the same tick.
  const opening = parsed.findIndex((event, i) => event.type === "portPrefix" || (i > 0 && event.deltaTime > 0));
  const first = parsed[opening];
  let [tick, port] = [start, first?.type === "portPrefix" && !first.deltaTime ? first.port : 0];
  for (const event of parsed) {
    if (!(event.deltaTime >= 0)) throw brokenMidi(`${where} has an impossible delay after tick ${tick}`);
    tick += event.deltaTime;
    if (event.type === "endOfTrack") break;
    if (event.type === "portPrefix") port = event.port;
    if (port >= MOST_PORTS)
      throw new WindwireError("too-large", `${where} uses port ${port}; the limit is ${MOST_PORTS} ports`);
    if (event.type === "setTempo" && event.microsecondsPerBeat > 0) {
      events.push({ tick, port, microsecondsPerBeat: event.microsecondsPerBeat });
    }
    const bytes = bytesOf(event);
    if (!bytes) continue;
    if (bytes.some((byte) => !Number.isInteger(byte)))
      throw brokenMidi(`${where} ends inside a message, at tick ${tick}`);
    // Some sequencers write velocities and values a little over 127.
    events.push({
      tick,
      port,
      bytes: bytes[0] === 0xf0 ? bytes : bytes.map((byte, i) => (i ? Math.min(127, byte) : byte)),
    });
  }
  return { events, end: tick };
}
