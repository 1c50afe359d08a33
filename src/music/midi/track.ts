import { MOST_PORTS } from "../../engine/events.ts";
import { WindwireError } from "../../base/error.ts";
import { type Metre, metreOf } from "./bars.ts";
import { brokenMidi } from "./chunks.ts";
import { dataBytesOf, Status } from "./status.ts";

/** A message or a change of tempo or metre, at a time in ticks. */
export interface TrackEvent {
  readonly tick: number;
  port: number;
  readonly bytes?: readonly number[];
  readonly microsecondsPerBeat?: number;
  readonly metre?: Metre;
}

const CHUNK_HEADER_BYTES = 8;
const META = 0xff;
/** The meta events that are used. All others are skipped by their length, whatever it is. */
const Meta = { trackName: 0x03, port: 0x21, endOfTrack: 0x2f, tempo: 0x51, timeSignature: 0x58 } as const;

/** Reads a chunk from front to back. */
class Cursor {
  tick: number;
  private at = CHUNK_HEADER_BYTES;

  constructor(
    private readonly chunk: Uint8Array,
    private readonly where: string,
    start: number,
  ) {
    this.tick = start;
  }

  get next(): number | undefined {
    return this.chunk[this.at];
  }

  take(count: number): number[] {
    if (this.at + count > this.chunk.length) this.refuse("ends inside a message");
    const bytes = Array<number>(count);
    for (let i = 0; i < count; i++) bytes[i] = this.chunk[this.at++];
    return bytes;
  }

  /** A number of seven bits to a byte, in at most four. */
  quantity(): number {
    for (let value = 0, count = 0; count < 4; count++) {
      const [byte] = this.take(1);
      value = 128 * value + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return this.refuse("has an impossible delay or length");
  }

  refuse(why: string): never {
    throw brokenMidi(`${this.where} ${why}, at tick ${this.tick}`);
  }
}

/** A note-on of no velocity is a note-off. Some sequencers write velocities and values a little over 127. */
function channelMessage(status: number, values: readonly number[]): number[] {
  const isOff = (status & 0xf0) === Status.noteOn && !values[1];
  return [isOff ? status - 0x10 : status].concat(values.map((value) => Math.min(127, value)));
}

/** The messages in bytes as they would go down a cable. What is cut short or has no meaning here is left out. */
function messagesIn(stream: readonly number[]): number[][] {
  const messages: number[][] = [];
  for (let at = 0, end = 1; at < stream.length; at = end++) {
    const status = stream[at];
    while (stream[end] < 0x80) end++;
    const values = stream.slice(at + 1, end);
    if (status === Status.reset) messages.push([status]);
    // Some programs leave the last byte out. A message that another status byte breaks into is none that we know.
    if (status === Status.exclusive && (end >= stream.length || stream[end] === Status.endOfExclusive))
      messages.push(stream.slice(at, end + 1));
    if (status < 0x80 || status >= Status.exclusive) continue;
    for (let i = 0, size = dataBytesOf(status); i + size <= values.length; i += size)
      messages.push(channelMessage(status, values.slice(i, i + size)));
  }
  return messages;
}

/** Reads one `MTrk` chunk, starting at the tick `start`. `where` names it in errors. */
export function readTrack(
  chunk: Uint8Array,
  start: number,
  where: string,
): { events: TrackEvent[]; end: number; name?: number[] } {
  const cursor = new Cursor(chunk, where, start);
  const events: TrackEvent[] = [];
  let name: number[] | undefined;
  let port: number | undefined;
  let running: number | undefined;
  /** A system-exclusive message may come in packets, and takes effect with the last. */
  let packets: { bytes: number[]; tick: number } | undefined;
  const flush = (): void => {
    const { bytes: stream = [], tick = 0 } = packets ?? {};
    for (const bytes of messagesIn(stream)) events.push({ tick, port: port ?? 0, bytes });
    packets = undefined;
  };

  while (cursor.next !== undefined) {
    const tick = (cursor.tick += cursor.quantity());
    const status = (cursor.next ?? 0x80) < 0x80 ? running : cursor.take(1)[0];
    if (status === undefined) return cursor.refuse("has a message with no status byte");
    if (status < Status.exclusive) {
      if (packets) flush();
      running = status;
      events.push({ tick, port: port ?? 0, bytes: channelMessage(status, cursor.take(dataBytesOf(status))) });
    } else if (status === Status.exclusive || status === Status.endOfExclusive) {
      // An F7 event continues an open message. Otherwise it escapes whole messages of any kind.
      if (status === Status.exclusive) flush();
      const isEscape = status === Status.endOfExclusive && !packets;
      const opening = packets?.bytes ?? (isEscape ? [] : [status]);
      for (const byte of cursor.take(cursor.quantity())) opening.push(byte);
      packets = { bytes: opening, tick };
      if (opening[0] !== Status.exclusive || opening.at(-1) === Status.endOfExclusive) flush();
    } else if (status === META) {
      const [kind] = cursor.take(1);
      const values = cursor.take(cursor.quantity());
      const [first, second, third] = values;
      if (kind === Meta.trackName) name ??= values;
      if (kind === Meta.endOfTrack) break;
      if (kind === Meta.tempo && third !== undefined)
        events.push({ tick, port: 0, microsecondsPerBeat: (first << 16) | (second << 8) | third });
      if (kind === Meta.timeSignature && first && second <= 6)
        events.push({ tick, port: 0, metre: metreOf(first, 2 ** second) });
      if (kind !== Meta.port || first === undefined) continue;
      if (first >= MOST_PORTS)
        throw new WindwireError("too-large", `${where} uses port ${first}; the limit is ${MOST_PORTS} ports`);
      // Some programs write a track's port after its first program and controllers, on the same tick.
      if (port === undefined && tick === start) for (const event of events) event.port = first;
      port = first;
    } else {
      cursor.refuse(`has the status byte ${status}, which no file may hold`);
    }
  }
  flush();
  return { events, end: cursor.tick, name };
}
