/** How loud a staff is played at each place, from its part's dynamics and hairpins. */
import { firstReached } from "../../../base/search.ts";
import { SAME_PLACE } from "../written.ts";
import { Curve } from "./curve.ts";
import type { Placed } from "./marks.ts";

/** Mezzo forte, and the step from one mark to the next. */
const USUAL = 80 / 127;
const STEP = 15 / 127;
/** Where a hairpin with no goal stops, and where one to nothing ends. */
const LEVELS = { softest: 16 / 127, loudest: 124 / 127, nothing: 3 / 127 };
/** In quarter notes: how soon after its line a mark is a hairpin's goal, how far a word with no line looks for one, and its length without. */
const HAIRPIN = { lookAhead: 4, reach: 32, usual: 8 };
const KINDS = new Set(["dynamic", "louder", "sforzando", "hairpin", "return"]);

const stepped = (from: number, steps: number): number =>
  Math.min(Math.max(from, LEVELS.loudest), Math.max(Math.min(from, LEVELS.softest), from + steps * STEP));

/** A mark holds for all of a part's staves, but for one that has its own at that place. */
function marksFor(staff: number, marks: readonly Placed[]): Placed[] {
  const nameOf = ({ kind, at }: Placed): string => `${kind} ${Math.round(at / SAME_PLACE)}`;
  const relevant = marks.filter(({ kind }) => KINDS.has(kind));
  const own = new Set(relevant.filter((mark) => mark.staff === staff).map(nameOf));
  return relevant.filter((mark) => (mark.staff ?? staff) === staff || !own.has(nameOf(mark)));
}

export class Loudness {
  readonly curve = new Curve(USUAL);
  private readonly sforzandi: (Placed & { kind: "sforzando" })[];

  constructor(all: readonly Placed[], staff: number) {
    const { curve } = this;
    const marks = marksFor(staff, all);
    this.sforzandi = marks.filter(
      (mark) => mark.kind === "sforzando" && (mark.after !== undefined || (mark.staff ?? staff) === staff),
    ) as typeof this.sforzandi;
    // At one place a hairpin starts from the dynamic, whichever is written first.
    const placeOf = ({ kind, at }: Placed): number => at + (kind === "hairpin" ? SAME_PLACE / 2 : 0);
    const lasting = marks
      .filter((mark) => mark.kind !== "sforzando" || mark.after)
      .toSorted((a, b) => placeOf(a) - placeOf(b));
    for (const mark of lasting) {
      const { at } = mark;
      if (mark.kind === "dynamic") curve.set(at, mark.level);
      if (mark.kind === "sforzando" && mark.after) curve.set(at, mark.after);
      if (mark.kind === "louder") curve.set(at, stepped(curve.valueAt(at), mark.steps));
      if (mark.kind === "return") curve.set(at, curve.valueBefore(mark.to));
      if (mark.kind === "hairpin")
        this.swell(mark, lasting[firstReached(lasting, (later) => later.at > at + SAME_PLACE)]);
    }
  }

  /** The least dynamic at which a note starts there, if it is forced. */
  peakAt(position: number): number | undefined {
    const mark = this.sforzandi[firstReached(this.sforzandi, ({ at }) => at > position - SAME_PLACE)];
    return mark?.at < position + SAME_PLACE ? mark.peak : undefined;
  }

  /** It leads to the next mark if that lies its way. Otherwise that one comes suddenly. */
  private swell(
    { at, until, steps, isNiente, fadesOut }: Placed & { kind: "hairpin" },
    next: Placed | undefined,
  ): void {
    const { curve } = this;
    const usual = curve.valueAt(at);
    if (isNiente && steps > 0) curve.set(at, LEVELS.nothing);
    const end = until ?? (next && next.at - at <= HAIRPIN.reach ? next.at : at + HAIRPIN.usual);
    const leads =
      next?.kind === "dynamic" && next.at <= end + HAIRPIN.lookAhead && (next.level - curve.valueAt(at)) * steps > 0;
    if (steps < 0 && (isNiente || fadesOut)) curve.ramp(at, end, LEVELS.nothing).set(end, usual);
    else if (leads) curve.ramp(at, Math.min(end, next.at), next.level);
    else curve.ramp(at, end, isNiente ? usual : stepped(usual, steps));
  }
}
