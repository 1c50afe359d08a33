import type { Encoder } from "./encoder.ts";

/** The step between 16-bit samples. */
const STEP = 2 ** -15;

/**
 * Adds triangular noise of a step either way before 16-bit samples are rounded, which makes a fading note's error a steady
 * hiss and no distortion. It is the same noise each time, and silence stays silent.
 */
export function dithered(encoder: Encoder): Encoder {
  let state = 1;
  const chance = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const encode = (channels: readonly Float32Array[]): Uint8Array => {
    const noisy = channels.map((channel) => channel.slice());
    for (let n = 0; n < noisy[0].length; n++) {
      for (const channel of noisy) if (channel[n]) channel[n] += STEP * (chance() - chance());
    }
    return encoder.encode(noisy);
  };
  return {
    get clipped(): number {
      return encoder.clipped;
    },
    head: () => encoder.head(),
    encode,
    finish: () => encoder.finish(),
  };
}
