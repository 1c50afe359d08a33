/** In seconds: the age at which middle C has half its first amplitude, and the keys up in which that time halves. */
const HALF = { seconds: 0.22, keys: 24 };

/**
 * The part of its amplitude that a struck or plucked note has left at some age. No model is run that far ahead on the
 * audio thread, so this is a piano's law: fast at first, and ever slower.
 */
export function leftAfter(age: number, key: number): number {
  return 1 / (1 + age / (HALF.seconds * 2 ** ((60 - key) / HALF.keys)));
}
