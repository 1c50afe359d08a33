/** Compressed sound, decoded whole: by the browser in a page, and by libraries in Node. */
import { WindwireError } from "../error.ts";

export interface Decoded {
  readonly channelData: Float32Array[];
  readonly sampleRate: number;
}

type Decode = (bytes: Uint8Array) => Decoded | Promise<Decoded>;

export interface Codec {
  readonly name: string;
  readonly begins: RegExp;
  load(): Promise<Decode>;
}

/** A browser resamples what it decodes to the rate of its context. */
const PAGE_RATE = 48000;

async function decodeInPage(bytes: Uint8Array): Promise<Decoded> {
  const buffer = await new OfflineAudioContext(1, 1, PAGE_RATE).decodeAudioData(new Uint8Array(bytes).buffer);
  const channelData = Array.from({ length: buffer.numberOfChannels }, (_, side) => buffer.getChannelData(side));
  return { channelData, sampleRate: buffer.sampleRate };
}

/** These libraries hold LGPL code, so their names are put together here, where no bundler follows them into a page. */
async function decoderOf(format: string): Promise<Decode> {
  if (typeof OfflineAudioContext === "function") return decodeInPage;
  const library = ["@audio/decode", format].join("-");
  try {
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ library)).default;
  } catch (cause) {
    throw new WindwireError("unavailable", `${library} cannot be loaded here: give a WAV file, or its samples`, {
      cause,
    });
  }
}

/** The library gives every MP3 two channels. The top bits of a frame's fourth byte are both set if it has one. */
async function mp3Decoder(): Promise<Decode> {
  const decode = await decoderOf("mp3");
  return async (bytes) => {
    const frame = bytes.findIndex((byte, at) => byte === 0xff && bytes[at + 1] >= 0xe2);
    const isMono = bytes[frame + 3] >> 6 === 3;
    const { channelData, sampleRate } = await decode(bytes);
    return { channelData: channelData.slice(0, isMono ? 1 : undefined), sampleRate };
  };
}

export const MP3: Codec = { name: "MP3", begins: /^\xFF[\xE2-\xE7\xF2-\xF7\xFA-\xFD]/, load: mp3Decoder };
export const AIFF: Codec = {
  name: "AIFF",
  begins: /^FORM.{4}AIF[FC]/s,
  load: async () => (await import("@audio/decode-aiff")).default,
};
export const CODECS: readonly Codec[] = [
  { name: "FLAC", begins: /^fLaC|^OggS.{25}FLAC/s, load: () => decoderOf("flac") },
  { name: "Opus", begins: /^OggS.{24}OpusHead/s, load: () => decoderOf("opus") },
  { name: "Ogg Vorbis", begins: /^OggS/, load: () => decoderOf("vorbis") },
  AIFF,
  MP3,
];

/** Decoders complain to the console of what they skip. That is counted instead. What cannot be decoded has no channels. */
export async function decodeQuietly(codec: Codec, bytes: Uint8Array): Promise<Decoded & { complaints: number }> {
  const decode = await codec.load();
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
