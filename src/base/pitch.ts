/** Equal temperament. A key is MIDI's, and need not be whole. */

/** The A above middle C. */
export const CONCERT_A = { key: 69, hertz: 440 } as const;

/** The frequency of a key in equal temperament. `keyFrequency` does the same for a signal. */
export function keyToHertz(key: number): number {
  return CONCERT_A.hertz * 2 ** ((key - CONCERT_A.key) / 12);
}

/** The key, which need not be whole, at which a frequency lies in equal temperament. */
export function hertzToKey(hertz: number): number {
  return CONCERT_A.key + 12 * Math.log2(hertz / CONCERT_A.hertz);
}
