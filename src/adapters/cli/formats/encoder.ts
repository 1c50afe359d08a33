import type { WavShape } from "../../../base/sound-files/encode.ts";

/** Turns sound into the bytes of one file, a stretch at a time. */
export interface Encoder {
  /** The samples so far that the file could not hold. */
  readonly clipped: number;
  /** The file's first bytes, as far as they are known: what they say of its length is right once it is finished. */
  head(): Uint8Array;
  encode(channels: readonly Float32Array[]): Uint8Array;
  /** Returns the last bytes. */
  finish(): Uint8Array;
}

/** `frames` is how long the sound will be, before its tail. */
export type OpenEncoder = (shape: WavShape, frames: number) => Encoder | Promise<Encoder>;
