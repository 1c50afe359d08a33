import { WindwireError } from "../../../base/error.ts";
import type { WavShape } from "../../../base/sound-files/encode.ts";
import type { Encoder } from "./encoder.ts";

/** On Vorbis's scale from -1 to 10: about 190 kbit/s in stereo. */
const QUALITY = 6;
const HIGHEST_RATE = 200000;

export async function oggEncoder({ channels, sampleRate }: WavShape): Promise<Encoder> {
  if (sampleRate > HIGHEST_RATE)
    throw new WindwireError(
      "bad-value",
      `Ogg Vorbis takes rates of up to ${HIGHEST_RATE} Hz, not ${sampleRate}: write a WAV or FLAC file`,
    );
  const vorbis = await (await import("wasm-media-encoders")).createOggEncoder();
  // The stream's number would be drawn by chance, and a render would not repeat.
  vorbis.configure({ channels: channels as 1 | 2, sampleRate, vbrQuality: QUALITY, oggSerialNo: 1 });
  return {
    clipped: 0,
    head: () => new Uint8Array(),
    encode: (sides) => vorbis.encode([...sides]).slice(),
    finish: () => vorbis.finalize().slice(),
  };
}
