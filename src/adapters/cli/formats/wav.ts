import { WindwireError } from "../../../base/error.ts";
import {
  encodeSamples,
  MOST_DATA_BYTES,
  SAMPLE_BYTES,
  wavHeader,
  type WavShape,
} from "../../../base/sound-files/encode.ts";
import type { Encoder } from "./encoder.ts";

function checkSize(dataBytes: number): void {
  if (dataBytes > MOST_DATA_BYTES)
    throw new WindwireError("too-large", "the output would pass the 4 GB that a WAV file can hold");
}

export function wavEncoder(shape: WavShape, frames: number): Encoder {
  checkSize(frames * shape.channels * SAMPLE_BYTES[shape.format]);
  let [written, clipped, stated] = [0, 0, MOST_DATA_BYTES];
  return {
    get clipped(): number {
      return clipped;
    },
    head: () => wavHeader(shape, stated),
    encode(channels): Uint8Array {
      const encoded = encodeSamples(channels, shape.format);
      checkSize((written += encoded.bytes.length));
      clipped += encoded.clipped;
      return encoded.bytes;
    },
    finish(): Uint8Array {
      stated = written;
      return new Uint8Array(written & 1);
    },
  };
}
