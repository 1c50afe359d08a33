import { quote } from "./checks.ts";
import { WindwireError } from "./error.ts";

/** A text file, as a string or as the bytes that were saved. */
export type TextFile = string | Uint8Array | ArrayBuffer;

/** In bytes or characters. The largest published scales and racks are under a twentieth of this. */
export const LARGEST_TEXT_FILE = 2 ** 20;

function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0)) return "utf-16le";
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1]) ? "utf-16be" : "utf-8";
}

/** What Windows-1252 has from 0x80 to 0x9F, where Latin-1 has control characters. Not every `TextDecoder` knows. */
const WINDOWS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
/** In a string of one character for each byte: a UTF-8 sequence, or else a byte above ASCII. */
const NOT_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** UTF-8 where the bytes are that, and Windows-1252 where they are not, so that a stray byte spoils nothing else. */
function mixedText(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8");
  return new TextDecoder("utf-16le")
    .decode(Uint16Array.from(bytes))
    .replaceAll(NOT_ASCII, (run) =>
      run.length > 1
        ? decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0)))
        : (WINDOWS[run.charCodeAt(0) - 0x80] ?? run),
    );
}

/** The UTF-32 that `TextDecoder` does not know, if the bytes are that. */
function wideText(bytes: Uint8Array): string | undefined {
  const isLittle = bytes[2] === 0 && bytes[3] === 0 && bytes[0] > 0;
  if (!isLittle && !(bytes[0] === 0 && bytes[1] === 0 && bytes[3] > 0)) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(0x10ffff, view.getUint32(at, isLittle)));
  return text.replace(/^\uFEFF/, "");
}

/**
 * Reads UTF-8, 16 or 32, with or without a byte-order mark, and the Windows-1252 or Latin-1 of older files. `declared` is an
 * encoding that the file names, which is believed unless its bytes are plainly Unicode.
 */
export function decodeText(bytes: Uint8Array, declared = "utf-8"): string {
  const encoding = encodingOf(bytes);
  try {
    return wideText(bytes) ?? new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    if (/^(utf|iso-8859-1$|latin-?1$|(windows-|cp)1252|(us-)?ascii)/i.test(declared)) return mixedText(bytes);
  }
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    throw new WindwireError("bad-file", `the encoding ${quote(declared)} is not known: save the file as UTF-8`);
  }
}

/** Returns a string as it is, and anything else as bytes, if it is no larger than `largest`. */
export function checkFile(what: string, file: TextFile, largest: number): string | Uint8Array {
  if (typeof file !== "string" && !ArrayBuffer.isView(file) && !(file instanceof ArrayBuffer)) {
    throw new WindwireError("bad-value", `expected the text or bytes of ${what}, not ${quote(file)}`);
  }
  const size = typeof file === "string" ? file.length : file.byteLength;
  if (size > largest) throw new WindwireError("too-large", `${what} has ${size} bytes; the limit is ${largest}`);
  return typeof file === "string" || ArrayBuffer.isView(file) ? file : new Uint8Array(file);
}

export function readText(what: string, file: TextFile): string {
  const checked = checkFile(what, file, LARGEST_TEXT_FILE);
  return typeof checked === "string" ? checked.replace(/^\uFEFF/, "") : decodeText(checked);
}
