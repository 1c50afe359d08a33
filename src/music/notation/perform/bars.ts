/** The written bars, as all parts have them together. */
import { COMMON_TIME, type Metre } from "../../midi/bars.ts";
import type { Barlines, FormSign, Measure, WrittenScore } from "../written.ts";

export interface WrittenBar extends Barlines {
  readonly index: number;
  readonly number: number;
  readonly length: number;
  readonly metre: Metre;
  /** True if it is the end of a bar whose start is missing. */
  readonly isPickup: boolean;
  /** True if it is the first of the score, or follows the final line of a movement. */
  readonly opensMovement: boolean;
  readonly signs: readonly { readonly sign: FormSign; readonly name?: string; readonly at: number }[];
  /** Its notes, rests and marks. */
  readonly size: number;
}

/** In quarter notes: what rounding the notes of a tuplet may do to a bar. */
const ROUNDING = 0.06;

/** A part whose bar is short waits for the others. If all are short, or one is long, that is what was meant. */
function lengthOf(measures: readonly Measure[], { length }: Metre): number {
  const extent = Math.max(...measures.map((measure) => measure.extent));
  return !extent || Math.abs(extent - length) < ROUNDING ? length : extent;
}

export function writtenBars({ parts }: WrittenScore): WrittenBar[] {
  const bars: WrittenBar[] = [];
  for (let index = 0; ; index++) {
    const measures = parts.flatMap((part) => part.measures[index] ?? []);
    if (!measures.length) return bars;
    const last = bars.at(-1);
    const metre = measures.find((measure) => measure.metre)?.metre ?? COMMON_TIME;
    const [{ number, isImplicit, hasSignature }, length] = [measures[0], lengthOf(measures, metre)];
    const isOver = last?.isFinal && !last.signs.some(({ sign }) => sign === "fine");
    const opensMovement = !last || (!!isOver && ((hasSignature && !last.repeat) || number < last.number));
    const isPickup =
      length < metre.length && (opensMovement || isImplicit || (!last.isPickup && last.length < last.metre.length));
    const signs = measures.flatMap(({ marks }) => marks.filter((mark) => mark.kind === "form"));
    const size = measures.reduce(
      (sum, { chords, marks }) =>
        chords.reduce((more, { notes }) => more + (notes.length || 1), sum + marks.length + 1),
      0,
    );
    const lines: Barlines = Object.assign({}, ...measures.map(({ barlines }) => barlines).toReversed());
    bars.push({ ...lines, index, number, length, metre, isPickup, opensMovement, signs, size });
  }
}
