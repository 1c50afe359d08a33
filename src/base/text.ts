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
  return Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join("")
    .replaceAll(NOT_ASCII, (run) =>
      run.length > 1
        ? decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0)))
        : (WINDOWS[run.charCodeAt(0) - 0x80] ?? run),
    );
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and the Windows-1252 or Latin-1 of older files. */
export function readText(what: string, file: TextFile): string {
  if (typeof file !== "string" && !ArrayBuffer.isView(file) && !(file instanceof ArrayBuffer)) {
    throw new WindwireError("bad-value", `expected the text or bytes of ${what}, not ${quote(file)}`);
  }
  const size = typeof file === "string" ? file.length : file.byteLength;
  if (size > LARGEST_TEXT_FILE)
    throw new WindwireError("too-large", `${what} has ${size} bytes; the limit is ${LARGEST_TEXT_FILE}`);
  if (typeof file === "string") return file.replace(/^\uFEFF/, "");
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(file);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    return mixedText(bytes);
  }
}
