/** Sound files of any kind that is read. WAV is streamed, and the rest are decoded whole by libraries that are loaded on demand. */
import { WindwireError } from "../errors/error.ts";
import { type ByteReader, textOf } from "./bytes.ts";
import { readWavSamples } from "./decode.ts";
import { readWavHeader } from "./header.ts";

/** In bytes: over half an hour of FLAC at the quality of a CD, or two hours of MP3. */
export const LARGEST_CODED_FILE = 2 ** 28;
const FRAMES_AT_ONCE = 16384;

export interface SoundFile {
  readonly sampleRate: number;
  readonly channels: number;
  /** True if its samples are wider than 24 bits. */
  readonly isWide: boolean;
  /** Infinite if it does not say. */
  readonly frames: number;
  /** The bytes of the file for each frame, if that is fixed. */
  readonly frameBytes?: number;
  readonly stretches: AsyncIterable<Float32Array[]> | Iterable<Float32Array[]>;
}

interface Decoded {
  readonly channelData: Float32Array[];
  readonly sampleRate: number;
}

interface Codec {
  readonly name: string;
  readonly begins: RegExp;
  load(): Promise<{ default(bytes: Uint8Array): Decoded | Promise<Decoded> }>;
}

const CODECS: readonly Codec[] = [
  { name: "FLAC", begins: /^fLaC|^OggS.{25}FLAC/s, load: () => import("@audio/decode-flac") },
  { name: "AIFF", begins: /^FORM.{4}AIF[FC]/s, load: () => import("@audio/decode-aiff") },
  { name: "Opus", begins: /^OggS.{24}OpusHead/s, load: () => import("@audio/decode-opus") },
  { name: "Ogg Vorbis", begins: /^OggS/, load: () => import("@audio/decode-vorbis") },
  { name: "MP3", begins: /^\xFF[\xE2-\xE7\xF2-\xF7\xFA-\xFD]/, load: () => import("@audio/decode-mp3") },
];
const MP3 = CODECS[CODECS.length - 1];

/** Some taggers put an ID3 tag before files of any kind. Returns true if there was one. */
async function skipTag(reader: ByteReader): Promise<boolean> {
  const head = await reader.peek(10);
  if (head.length < 10 || textOf(head.subarray(0, 3)) !== "ID3") return false;
  await reader.skip(10 + head.subarray(6).reduce((size, byte) => 128 * size + (byte & 0x7f), 0));
  return true;
}

/** Decoders complain to the console of what they skip. That is counted instead. */
async function decodeQuietly(codec: Codec, bytes: Uint8Array): Promise<Decoded & { complaints: number }> {
  const { default: decode } = await codec.load();
  const { warn, error } = console;
  let complaints = 0;
  console.warn = console.error = (): void => void complaints++;
  try {
    const { channelData, sampleRate } = await decode(bytes);
    return { channelData: channelData[0]?.length ? channelData : [], sampleRate, complaints };
  } catch {
    return { channelData: [], sampleRate: 0, complaints };
  } finally {
    Object.assign(console, { warn, error });
  }
}

/** The frames that a FLAC file's first block says it has, or 0. */
function promisedFrames(bytes: Uint8Array): number {
  if (bytes.length < 26 || textOf(bytes.subarray(0, 4)) !== "fLaC") return 0;
  return bytes.subarray(22, 26).reduce((frames, byte) => 256 * frames + byte, bytes[21] & 0x0f);
}

async function readCoded(reader: ByteReader, codec: Codec, onNotice: (notice: string) => void): Promise<SoundFile> {
  const bytes = await reader.take(LARGEST_CODED_FILE + 1);
  if (bytes.length > LARGEST_CODED_FILE) {
    throw new WindwireError(
      "too-large",
      `the ${codec.name} file is over the limit of ${LARGEST_CODED_FILE} bytes: convert it to WAV`,
    );
  }
  const { channelData, sampleRate, complaints } = await decodeQuietly(codec, bytes);
  const { length: channels } = channelData;
  if (!channels) throw new WindwireError("bad-file", `broken ${codec.name} file: no sound can be decoded from it`);
  if (channels > 2)
    throw new WindwireError("bad-file", `it has ${channels} channels, and only mono and stereo can be read`);
  const { length: frames } = channelData[0];
  if (complaints || frames < promisedFrames(bytes))
    onNotice(`the ${codec.name} file is damaged or cut short, and part of it is missing`);
  const stretches = Array.from({ length: Math.ceil(frames / FRAMES_AT_ONCE) }, (_, i) =>
    channelData.map((side) => side.subarray(i * FRAMES_AT_ONCE, (i + 1) * FRAMES_AT_ONCE)),
  );
  return { sampleRate, channels, isWide: false, frames, stretches };
}

/** Tells a file's kind by its first bytes. `onNotice` is told of samples that are missing. */
export async function readSound(reader: ByteReader, onNotice: (notice: string) => void): Promise<SoundFile> {
  const isTagged = await skipTag(reader);
  const start = String.fromCharCode(...(await reader.peek(40)));
  const codec =
    CODECS.find(({ begins }) => begins.test(start)) ?? (isTagged && !start.startsWith("RIFF") ? MP3 : undefined);
  if (codec) return readCoded(reader, codec, onNotice);
  const header = await readWavHeader(reader);
  const { sampleRate, channels, sampleBytes, dataBytes } = header;
  const frameBytes = sampleBytes * channels;
  const stretches = readWavSamples(reader, header, onNotice);
  return { sampleRate, channels, isWide: sampleBytes > 3, frames: dataBytes / frameBytes, frameBytes, stretches };
}
