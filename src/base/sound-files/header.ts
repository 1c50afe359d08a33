import { WindwireError } from "../error.ts";
import { type ByteReader, textOf, viewOf } from "./bytes.ts";
import { FLOAT, PCM } from "./encode.ts";

const EXTENSIBLE = 0xfffe;
const EXTENSIBLE_BYTES = 40;

/** Writers that cannot go back to fill in the length put 0 there, or a number from about here up to 2³² - 1. */
const PLACEHOLDERS = [0x7fff0000, 0x80000100, 0xffff0000] as const;

const OTHER_FILES = { RIFX: "a big-endian RIFX", riff: "a Wave64", caff: "a Core Audio", MThd: "a MIDI" };
const [A_LAW, MU_LAW] = [6, 7];
const OTHER_ENCODINGS = new Map([
  [2, "ADPCM"],
  [0x11, "IMA ADPCM"],
  [0x31, "GSM"],
  [0x55, "MP3"],
]);

export interface WavHeader {
  readonly isFloat: boolean;
  /** For bytes that are companded by G.711. */
  readonly law?: "a" | "mu";
  /** Both are true only in an AIFF file. */
  readonly isBigEndian?: boolean;
  readonly hasSignedBytes?: boolean;
  readonly sampleBytes: number;
  readonly channels: number;
  readonly sampleRate: number;
  /** Infinite if the file does not say, and then the samples run to its end. */
  readonly dataBytes: number;
}

export function refuse(why: string): never {
  throw new WindwireError("bad-file", why);
}

export function checkChannels(channels: number): void {
  if (channels !== 1 && channels !== 2) refuse(`it has ${channels} channels, and only mono and stereo can be read`);
}

function readFormat(chunk: Uint8Array): Omit<WavHeader, "dataBytes"> {
  const view = viewOf(chunk);
  const isExtensible = chunk.length >= 2 && view.getUint16(0, true) === EXTENSIBLE;
  if (chunk.length < (isExtensible ? EXTENSIBLE_BYTES : 16)) refuse("broken WAV file: its format chunk is cut short");
  const [encoding, channels, frameBytes, bits] = [isExtensible ? 24 : 0, 2, 12, 14].map((at) =>
    view.getUint16(at, true),
  );
  const law = encoding === A_LAW ? "a" : encoding === MU_LAW ? "mu" : undefined;
  if (encoding !== PCM && encoding !== FLOAT && !law) {
    refuse(`its samples are ${OTHER_ENCODINGS.get(encoding) ?? `in encoding ${encoding}`}: save it as PCM or float`);
  }
  checkChannels(channels);
  // Samples may be narrower than their place, as 20 bits are in 24. They fill it from the top.
  const sampleBytes = frameBytes / channels;
  const isFloat = encoding === FLOAT;
  if (!bits || bits > (isFloat ? 64 : 32) || (isFloat && bits !== 32 && bits !== 64)) {
    refuse(
      `its samples are ${bits}-bit ${isFloat ? "float" : "integer"}, and only integers up to 32 bits and floats of 32 or 64 can be read`,
    );
  }
  if (!(isFloat ? [bits / 8] : law ? [1] : [1, 2, 3, 4]).includes(sampleBytes) || 8 * sampleBytes < bits) {
    refuse(`broken WAV file: ${channels} channels of ${bits} bits do not make frames of ${frameBytes} bytes`);
  }
  return { isFloat, law, sampleBytes, channels, sampleRate: view.getUint32(4, true) };
}

function isChunkName(bytes: Uint8Array): boolean {
  return /^[\w ]{4}$/.test(textOf(bytes));
}

/** Reads up to the first sample. */
export async function readWavHeader(reader: ByteReader): Promise<WavHeader> {
  const start = await reader.take(12);
  if (!/^(RIFF|RF64|BW64).{4}WAVE$/s.test(textOf(start))) {
    const other = Object.entries(OTHER_FILES).find(([magic]) => textOf(start).startsWith(magic));
    refuse(
      `not a WAV, FLAC, AIFF, MP3 or Ogg file: ${other ? `it is ${other[1]} file` : start.length ? "it has none of their headers" : "it is empty"}`,
    );
  }
  const fileBytes = viewOf(start).getUint32(4, true) + 8;
  let format: Omit<WavHeader, "dataBytes"> | undefined;
  let longSize: number | undefined;
  for (let head = await reader.take(8); head.length === 8; head = await reader.take(8)) {
    const [name, size] = [textOf(head.subarray(0, 4)), viewOf(head).getUint32(4, true)];
    if (name === "data") {
      if (!format) refuse("broken WAV file: no format chunk comes before its samples");
      if (longSize && size === 0xffffffff) return { ...format, dataBytes: longSize };
      const isEmpty = size === 0 && fileBytes > reader.position && isChunkName(await reader.peek(4));
      const isUnknown =
        (size === 0 && !isEmpty) || (size >= PLACEHOLDERS[0] && size < PLACEHOLDERS[1]) || size >= PLACEHOLDERS[2];
      return { ...format, dataBytes: isUnknown ? Infinity : size };
    }
    if (name === "ds64") {
      const sizes = viewOf(await reader.peek(16));
      if (sizes.byteLength === 16) longSize = Number(sizes.getBigUint64(8, true));
    }
    if (name === "fmt ") format = readFormat(await reader.peek(Math.min(size, EXTENSIBLE_BYTES)));
    await reader.skip(size);
    // A chunk of odd size is followed by a pad byte, which some writers leave out.
    if (size & 1 && !isChunkName(await reader.peek(4))) await reader.skip(1);
  }
  return refuse("broken WAV file: it ends before its data chunk");
}
