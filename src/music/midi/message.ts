import { ALL_PORTS, type EngineEvent, MOST_PORTS } from "../../engine/events.ts";
import { checkName, checkNumber, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { TECHNIQUES } from "../../model/techniques.ts";
import { eventOf } from "./decode.ts";
import type { NoteMarks, Sequence } from "./sequence.ts";
import { dataBytesOf, Status } from "./status.ts";

/** Returns a copy of one MIDI message if it is well formed: a status byte, then its data bytes. */
export function checkMessage(message: ArrayLike<number>): number[] {
  const bytes = typeof message === "object" && message !== null ? Array.from(message) : [];
  const [status, ...data] = bytes;
  const within = (byte: number, min: number, max: number): boolean =>
    Number.isInteger(byte) && byte >= min && byte <= max;
  const needed = status >= Status.exclusive ? 0 : dataBytesOf(status);
  const isData = (byte: number, i: number): boolean =>
    within(byte, 0, 127) || (status === 0xf0 && byte === 0xf7 && i === data.length - 1);
  if (within(status, 0x80, 0xff) && data.length >= needed && data.every(isData)) return bytes;
  const given = bytes.length ? `[${bytes.slice(0, 8).map(quote).join(", ")}]` : quote(message);
  throw new WindwireError(
    "bad-value",
    `a MIDI message is a status byte from 128 to 255 and its data bytes from 0 to 127, not ${given}`,
  );
}

/** The event for a message that a program sends. `isTimed` is as in `eventOf`. */
export function checkedEvent(message: ArrayLike<number>, port: number, frame: number, isTimed: boolean): EngineEvent {
  return eventOf(checkMessage(message), checkWhole("port", port, 0, ALL_PORTS - 1), frame, isTimed);
}

function checkMarks({ slurFrom = 0, slurTo = 0, string = 1, techniques = [], contour = [] }: NoteMarks): void {
  for (const key of [slurFrom, slurTo]) checkNumber("the key at the other end of a slur", key, 0, 127);
  checkWhole("a note's string", string, 1, 127);
  for (const technique of techniques) checkName("technique", technique, TECHNIQUES);
  let latest = 0;
  for (const [seconds, dynamic, semitones] of contour) {
    latest = checkNumber("the time of a point of a contour", seconds, latest, Infinity, "s");
    checkNumber("the dynamic of a contour", dynamic, 0, 1);
    checkNumber("the bend of a contour", semitones, -127, 127, "semitones");
  }
}

/** Returns a sequence if its messages are well formed and in order of time. */
export function checkSequence(sequence: Sequence): Sequence {
  if (!Array.isArray(sequence?.messages))
    throw new WindwireError("bad-value", `expected a sequence from readMidi or readMusicXml, not ${quote(sequence)}`);
  let latest = 0;
  for (const { time, bytes, port, key, marks } of sequence.messages) {
    latest = checkNumber("the time of a message", time, latest, Infinity, "s");
    checkWhole("the port of a message", port, 0, MOST_PORTS - 1);
    checkMessage(bytes);
    if (key !== undefined) checkNumber("the key of a message", key, 0, 127);
    if (marks) checkMarks(marks);
  }
  checkNumber("a sequence's seconds", sequence.seconds, latest, Infinity, "s");
  return sequence;
}
