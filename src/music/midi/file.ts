import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { firstReached } from "../../base/search.ts";
import { readText } from "../../base/text.ts";
import { barsOf, type Metre } from "./bars.ts";
import { splitChunks } from "./chunks.ts";
import { resetIn } from "./exclusive.ts";
import { withPairedReleases } from "./pairing.ts";
import type { Sequence, TimedMessage } from "./sequence.ts";
import { Status } from "./status.ts";
import { readTrack, type TrackEvent } from "./track.ts";

/** The largest MIDI file, in bytes. A symphony is about 1 MB. */
export const LARGEST_MIDI_FILE = 8 * 2 ** 20;

/** The most events in one. A symphony has about 200,000. */
const MOST_EVENTS = 1_000_000;

const DEFAULT_MICROSECONDS_PER_BEAT = 500_000;

function secondsPerTick(division: number, microsecondsPerBeat: number): number {
  if (!(division & 0x8000)) return microsecondsPerBeat / 1e6 / division;
  const frames = 256 - (division >> 8);
  return 1 / ((frames === 29 ? 30000 / 1001 : frames) * (division & 0xff));
}

const isReset = ({ bytes }: TrackEvent): number => (bytes && resetIn(bytes) ? 1 : 0);

/** A reset comes first on its tick, or it would undo what the tracks before its own set up. */
function inOrder(a: TrackEvent, b: TrackEvent): number {
  return a.tick - b.tick || isReset(b) - isReset(a);
}

const LONGEST_NAME = 256;

/** A track names a channel, from 1, if all of its notes are on that one. */
function nameOf({ events, name = [] }: ReturnType<typeof readTrack>): [channel: number, name: string][] {
  const text = readText("a track's name", Uint8Array.from(name.slice(0, LONGEST_NAME).filter(Boolean))).trim();
  const channels = new Set<number>();
  for (const { bytes, port } of text ? events : [])
    if (bytes && (bytes[0] & 0xf0) === Status.noteOn) channels.add(16 * port + (bytes[0] & 15) + 1);
  return channels.size === 1 ? [[[...channels][0], text]] : [];
}

/** Reads a Standard MIDI File of format 0, 1 or 2. */
export function readMidi(file: Uint8Array | ArrayBuffer): Sequence {
  if (!ArrayBuffer.isView(file) && !(file instanceof ArrayBuffer)) {
    throw new WindwireError("bad-value", `expected the bytes of a MIDI file, not ${quote(file)}`);
  }
  if (file.byteLength > LARGEST_MIDI_FILE) {
    throw new WindwireError(
      "too-large",
      `the MIDI file has ${file.byteLength} bytes; the limit is ${LARGEST_MIDI_FILE}`,
    );
  }
  const { format, division, tracks } = splitChunks(ArrayBuffer.isView(file) ? file : new Uint8Array(file));
  let [end, count] = [0, 0];
  const named: [number, string][] = [];
  const events = tracks.flatMap(({ bytes, at }, i): TrackEvent[] => {
    // The tracks of format 2 are separate pieces, which play in turn and each at a tempo of its own.
    const start = format === 2 ? end : 0;
    const track = readTrack(bytes, start, `track ${i + 1}, at byte ${at},`);
    end = Math.max(end, track.end);
    named.unshift(...nameOf(track));
    count += track.events.length;
    if (count > MOST_EVENTS)
      throw new WindwireError("too-large", `the MIDI file has over ${MOST_EVENTS} events, which is the limit`);
    return format === 2
      ? [{ tick: start, port: 0, microsecondsPerBeat: DEFAULT_MICROSECONDS_PER_BEAT }, ...track.events]
      : track.events;
  });

  const messages: TimedMessage[] = [];
  const metres: [number, Metre][] = [];
  const tempi = [{ tick: 0, time: 0, pace: secondsPerTick(division, DEFAULT_MICROSECONDS_PER_BEAT) }];
  const timeOf = (tick: number): number => {
    const tempo = tempi[firstReached(tempi, (each) => each.tick > tick) - 1];
    return tempo.time + (tick - tempo.tick) * tempo.pace;
  };
  // A file that counts frames of film has no beats of its own, and gets those of the default tempo.
  const ticksPerQuarter = division & 0x8000 ? DEFAULT_MICROSECONDS_PER_BEAT / 1e6 / tempi[0].pace : division;
  for (const { tick, port, bytes, microsecondsPerBeat, metre } of events.toSorted(inOrder)) {
    if (bytes) messages.push({ time: timeOf(tick), bytes, port });
    if (microsecondsPerBeat)
      tempi.push({ tick, time: timeOf(tick), pace: secondsPerTick(division, microsecondsPerBeat) });
    if (metre) metres.push([tick / ticksPerQuarter, metre]);
  }
  const bars = barsOf(metres, end / ticksPerQuarter, (position) => timeOf(position * ticksPerQuarter));
  return {
    messages: withPairedReleases(messages),
    seconds: timeOf(end),
    bars,
    ...(named.length && { names: Object.fromEntries(named) }),
  };
}
