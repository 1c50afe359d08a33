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

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Latin-1, as older files are. */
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
    return new TextDecoder("latin1").decode(bytes);
  }
}
