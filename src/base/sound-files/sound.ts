/** Sound files of any kind that is read. WAV is streamed, and the rest are taken whole. */
import { WindwireError } from "../error.ts";
import { readAiff } from "./aiff.ts";
import { ByteReader, textOf } from "./bytes.ts";
import { AIFF, type Codec, CODECS, MP3 } from "./codecs.ts";
import { salvage } from "./damage.ts";
import { readWavSamples } from "./decode.ts";
import { checkChannels, readWavHeader, type WavHeader } from "./header.ts";

/** In bytes: over half an hour of FLAC at the quality of a CD, or two hours of MP3. */
const LARGEST_CODED_FILE = 2 ** 28;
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

/** Some taggers put an ID3 tag before files of any kind. Returns true if there was one. */
async function skipTag(reader: ByteReader): Promise<boolean> {
  const head = await reader.peek(10);
  if (head.length < 10 || textOf(head.subarray(0, 3)) !== "ID3") return false;
  await reader.skip(10 + head.subarray(6).reduce((size, byte) => 128 * size + (byte & 0x7f), 0));
  return true;
}

function readPlain(reader: ByteReader, header: WavHeader, onNotice: (notice: string) => void): SoundFile {
  const { sampleRate, channels, sampleBytes, dataBytes } = header;
  const frameBytes = sampleBytes * channels;
  const stretches = readWavSamples(reader, header, onNotice);
  return { sampleRate, channels, isWide: sampleBytes > 3, frames: dataBytes / frameBytes, frameBytes, stretches };
}

async function readCoded(reader: ByteReader, codec: Codec, onNotice: (notice: string) => void): Promise<SoundFile> {
  const bytes = await reader.take(LARGEST_CODED_FILE + 1);
  if (bytes.length > LARGEST_CODED_FILE) {
    throw new WindwireError(
      "too-large",
      `the ${codec.name} file is over the limit of ${LARGEST_CODED_FILE} bytes: convert it to WAV`,
    );
  }
  const plain = codec === AIFF && readAiff(bytes);
  if (plain) return readPlain(ByteReader.of(plain.samples), plain.header, onNotice);
  const { channelData, sampleRate, harm } = await salvage(codec, bytes);
  const { length: channels } = channelData;
  if (!channels) throw new WindwireError("bad-file", `broken ${codec.name} file: no sound can be decoded from it`);
  checkChannels(channels);
  const { length: frames } = channelData[0];
  if (harm) onNotice(`the ${codec.name} file is damaged or cut short, and ${harm}`);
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
  return codec ? readCoded(reader, codec, onNotice) : readPlain(reader, await readWavHeader(reader), onNotice);
}
