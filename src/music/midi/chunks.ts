import { WindwireError } from "../../base/error.ts";

const HEADER_BYTES = 14;
/** How far into a file its header is looked for: past a RIFF or MacBinary wrapper. */
const LONGEST_WRAPPER = 1024;

export interface MidiChunks {
  readonly format: number;
  /** The header's last field as it stands: ticks per beat, or SMPTE frames and ticks. */
  readonly division: number;
  /** Each whole `MTrk` chunk, and where it begins in the file. */
  readonly tracks: readonly { readonly bytes: Uint8Array; readonly at: number }[];
}

export function brokenMidi(why: string): WindwireError {
  return new WindwireError("bad-file", `broken MIDI file: ${why}`);
}

/** Finds the tracks of a Standard MIDI File. Wrappers, unknown chunks and trailing bytes are passed over. */
export function splitChunks(file: Uint8Array): MidiChunks {
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const text = (at: number, length: number): string => String.fromCharCode(...file.subarray(at, at + length));
  const start = text(0, LONGEST_WRAPPER).indexOf("MThd\0\0\0");
  if (start < 0) {
    throw new WindwireError("bad-file", `not a MIDI file: ${file.length ? 'it has no "MThd" header' : "it is empty"}`);
  }
  if (start + HEADER_BYTES > file.length || view.getUint32(start + 4) < 6) throw brokenMidi("its header is cut short");
  const [format, count, division] = [8, 10, 12].map((offset) => view.getUint16(start + offset));
  if (format > 2) throw brokenMidi(`its header gives format ${format}, and only 0, 1 and 2 exist`);
  if (!(division & 0x8000 ? division & 0xff : division))
    throw brokenMidi("its header gives a time division of zero ticks");

  const tracks: { bytes: Uint8Array; at: number }[] = [];
  for (let at = start + 8 + view.getUint32(start + 4); at + 8 <= file.length;) {
    const end = at + 8 + view.getUint32(at + 4);
    if (text(at, 4) === "MTrk") {
      if (end > file.length) {
        throw brokenMidi(`track ${tracks.length + 1}, at byte ${at}, is cut short by ${end - file.length} bytes`);
      }
      tracks.push({ bytes: file.subarray(at, end), at });
    }
    at = end;
  }
  if (tracks.length < count) throw brokenMidi(`its header promises ${count} tracks, and it holds ${tracks.length}`);
  return { format, division, tracks };
}
