/** A part's marks, at their places in the performance. */
import { firstReached } from "../../../base/search.ts";
import { type Mark, SAME_PLACE, type WrittenPart } from "../written.ts";
import type { PlayedBar } from "./form.ts";

/** One who goes back for a repeat takes up the tempo, the dynamic and the technique that held there. */
interface Return {
  readonly kind: "return";
  readonly at: number;
  readonly to: number;
  readonly staff?: undefined;
}

/** `until` is the end of its line, if it has one that ends. */
export type Placed = (Mark | Return) & { readonly bar: PlayedBar; until?: number; fadesOut?: boolean };

/** Sorts by place. At one place, what ends comes before what begins. */
export function inOrder(a: Placed, b: Placed): number {
  const rank = ({ kind }: Placed): number => (kind === "end" ? 0 : kind === "return" ? 1 : 2);
  return Math.abs(a.at - b.at) > SAME_PLACE ? a.at - b.at : rank(a) - rank(b);
}

export function placedMarks({ measures }: WrittenPart, bars: readonly PlayedBar[]): Placed[] {
  const placed: Placed[] = [];
  for (const bar of bars) {
    if (bar.returnsTo !== undefined) placed.push({ kind: "return", at: bar.start, to: bar.returnsTo, bar });
    for (const mark of measures[bar.written.index]?.marks ?? [])
      if (mark.times?.includes(bar.visit) ?? true)
        placed.push({ ...mark, at: bar.start + Math.min(mark.at, bar.written.length), bar });
  }
  const open = new Map<string, Placed[]>();
  return placed.toSorted(inOrder).filter((mark) => {
    if (mark.kind === "return") open.clear();
    if (mark.kind === "return" || mark.span === undefined) return true;
    const starts = open.get(mark.span) ?? [];
    if (mark.kind !== "end") return open.set(mark.span, [...starts.filter(({ at }) => at === mark.at).slice(-8), mark]);
    for (const start of starts) Object.assign(start, { until: mark.at, fadesOut: mark.isNiente });
    open.delete(mark.span);
    return false;
  });
}

/** Something that marks set, and that holds until the next. */
export class Setting<Value> {
  readonly changes: { readonly at: number; readonly value: Value }[];

  /** `follow` returns the value after a mark, which may be the one before it. */
  constructor(marks: readonly Placed[], initial: Value, follow: (mark: Placed, before: Value) => Value) {
    this.changes = [{ at: -Infinity, value: initial }];
    let value = initial;
    for (const mark of marks) {
      const next = mark.kind === "return" ? this.at(mark.to - 2 * SAME_PLACE) : follow(mark, value);
      if (next !== value) this.changes.push({ at: mark.at, value: (value = next) });
    }
  }

  at(position: number): Value {
    return this.changes[firstReached(this.changes, ({ at }) => at > position + SAME_PLACE) - 1].value;
  }
}
