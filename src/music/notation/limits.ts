/** The largest scores that are read. A whole symphony is about 20 MB, with 30 parts and 100,000 notes. */
import { WindwireError } from "../../base/error.ts";

/** In bytes, once it is unpacked. */
export const LARGEST_SCORE = 100 * 2 ** 20;
export const MOST_PARTS = 200;
/** Of elements within elements. MusicXML needs about ten. */
export const DEEPEST = 64;
/** Of elements in one bar of one part. */
export const MOST_ELEMENTS = 200_000;
/** Of notes, rests and marks as they are played, with every repeat and ornament. */
export const MOST_NOTES = 1_000_000;
/** Of signs for da capo and dal segno. */
export const MOST_JUMPS = 100;
/** In quarter notes. */
export const LONGEST_BAR = 1024;

export function checkCount(count: number, most: number, what: string): void {
  if (count > most) throw new WindwireError("too-large", `the score has over ${most} ${what}, which is the limit`);
}
