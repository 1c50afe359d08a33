/** The framing of a FLAC file (RFC 9639), by which what lies after damage is found again. A library decodes the frames. */
import { textOf } from "./bytes.ts";

const ID3V1_BYTES = 128;

export function isFlac(bytes: Uint8Array): boolean {
  return bytes.length >= 26 && textOf(bytes.subarray(0, 4)) === "fLaC";
}

/** The frames of sound that its first block says it has, or 0. */
export function promisedFrames(bytes: Uint8Array): number {
  return bytes.subarray(22, 26).reduce((frames, byte) => 256 * frames + byte, bytes[21] & 0x0f);
}

export function rateOf(bytes: Uint8Array): number {
  return (bytes[18] << 12) | (bytes[19] << 4) | (bytes[20] >> 4);
}

/** Some taggers add an ID3v1 tag, which a decoder takes for a part of the last frame. */
export function withoutTag(bytes: Uint8Array): Uint8Array {
  return textOf(bytes.subarray(-ID3V1_BYTES, 3 - ID3V1_BYTES)) === "TAG" ? bytes.subarray(0, -ID3V1_BYTES) : bytes;
}

/** It is 0 over bytes that end with their own checksum. */
function checksum(bytes: Uint8Array, bits: 8 | 16): number {
  const [top, polynomial] = bits === 8 ? [0x100, 0x107] : [0x10000, 0x18005];
  let sum = 0;
  for (const byte of bytes) {
    sum ^= byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) if ((sum <<= 1) & top) sum ^= polynomial;
  }
  return sum;
}

/** If a frame's header begins there, the number of its first sample. */
function sampleAt(bytes: Uint8Array, at: number): number | undefined {
  if (bytes[at] !== 0xff || bytes[at + 1] >> 1 !== 0x7c) return undefined;
  // The number is written as UTF-8 is, and some codes for the block's size and the rate have bytes of their own after it.
  const ones = Math.clz32(~(bytes[at + 4] << 24));
  const digits = bytes.subarray(at + 5, at + 4 + Math.max(1, ones));
  const number = digits.reduce((sum, byte) => 64 * sum + (byte & 0x3f), bytes[at + 4] & (0x7f >> ones));
  const more = ({ 6: 1, 7: 2 }[bytes[at + 2] >> 4] ?? 0) + ({ 12: 1, 13: 2, 14: 2 }[bytes[at + 2] & 15] ?? 0);
  if (checksum(bytes.subarray(at, at + 6 + digits.length + more), 8)) return undefined;
  return bytes[at + 1] & 1 ? number : number * (256 * bytes[10] + bytes[11]);
}

/** Each run of unharmed frames as a file of its own, with the number of its first sample. */
export function* unharmedRuns(bytes: Uint8Array): Generator<{ first: number; file: Uint8Array }> {
  const info = Uint8Array.from(bytes.subarray(0, 42));
  info[4] |= 0x80;
  const starts: { at: number; first: number }[] = [];
  for (let at = bytes.indexOf(0xff, 42); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const first = sampleAt(bytes, at);
    if (first !== undefined && first < promisedFrames(bytes)) starts.push({ at, first });
  }
  const placeOf = (index: number): number => starts[index]?.at ?? bytes.length;
  for (let from = 0, next = 0; from < starts.length; from = ++next) {
    // What looks like a header may be chance, within a frame that goes on past it.
    for (let step; next < starts.length; next += step) {
      step = [1, 2].find((by) => !checksum(bytes.subarray(placeOf(next), placeOf(next + by)), 16));
      if (!step) break;
    }
    if (next === from) continue;
    const file = new Uint8Array(info.length + placeOf(next) - placeOf(from));
    file.set(info);
    file.set(bytes.subarray(placeOf(from), placeOf(next)), info.length);
    yield { first: starts[from].first, file };
  }
}
