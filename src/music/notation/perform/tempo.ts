/** The conductor: one tempo for all, from the marks of every part. Rates are in quarter notes a minute. */
import { SAME_PLACE } from "../written.ts";
import { Curve } from "./curve.ts";
import type { PlayedBar } from "./form.ts";
import type { Placed } from "./marks.ts";

const USUAL_RATE = 120;
const RATES = { slowest: 4, fastest: 1200 };
/** In quarter notes: how far a gradual change looks for the mark that ends it, how long it is without one, and how near two are the same. */
const GRADUAL = { reach: 32, usual: 8, same: 2 };
const KINDS = new Set(["tempo", "faster", "a tempo", "return"]);

const possible = (rate: number): number => Math.min(RATES.fastest, Math.max(RATES.slowest, rate));

/** All that is said at one place. */
interface Moment {
  readonly at: number;
  readonly marks: Placed[];
}

function momentsOf(marks: readonly Placed[]): Moment[] {
  const moments: Moment[] = [];
  for (const mark of marks.filter(({ kind }) => KINDS.has(kind))) {
    const last = moments.at(-1);
    if (last && mark.at - last.at < SAME_PLACE) last.marks.push(mark);
    else moments.push({ at: mark.at, marks: [mark] });
  }
  return moments;
}

function rateIn({ marks }: Moment, wanted: "word" | "metronome" | "sound"): number | undefined {
  return marks.filter((mark) => mark.kind === "tempo").findLast(({ certainty }) => certainty === wanted)?.rate;
}

function exactRateIn(moment: Moment): number | undefined {
  return rateIn(moment, "sound") ?? rateIn(moment, "metronome");
}

const isGradual = (mark: Placed): boolean => mark.kind === "faster" && mark.how === "gradual";

class Conductor {
  readonly curve = new Curve(USUAL_RATE);
  /** Where "a tempo" and "tempo primo" go back to. */
  private steady = USUAL_RATE;
  private first: number | undefined;
  /** The last change of pace. Parts may have it a beat apart, and programs spell it out in tempi that are not printed. */
  private change = { at: -Infinity, factor: 1, until: -Infinity };
  /** What a word has meant in this score. */
  private readonly meant = new Map<number, number>();

  constructor(private readonly end: number) {}

  /** `next` is the first later moment that settles the tempo. */
  follow(moment: Moment, next: Moment | undefined): void {
    const { at, marks } = moment;
    const back = marks.find((mark) => mark.kind === "return");
    if (back) this.settle(at, this.curve.valueBefore(back.to));
    this.setTempo(moment, marks[marks.length - 1].bar);
    const isExact = exactRateIn(moment) !== undefined;
    const pace = marks.filter((mark) => mark.kind === "faster").find(({ how }) => how === "gradual" || !isExact);
    if (!pace || (at - this.change.at < GRADUAL.same && pace.factor === this.change.factor)) return;
    this.change = { at, factor: pace.factor, until: pace.how === "lasting" ? at : at + GRADUAL.reach };
    if (pace.how === "gradual") this.bend(at, pace.factor, pace.until, next);
    else if (pace.how === "lasting") this.settle(at, this.curve.valueAt(at) * pace.factor);
    else this.curve.set(at, possible(this.curve.valueAt(at) * pace.factor));
  }

  private setTempo(moment: Moment, { written, start, visit }: PlayedBar): void {
    const { at, marks } = moment;
    const [word, exact] = [rateIn(moment, "word"), exactRateIn(moment)];
    const resumed = marks.find((mark) => mark.kind === "a tempo");
    if (word && exact) this.meant.set(word, exact);
    // A longer beat is taken slower, but not by as much as it is longer.
    const worded = word && (this.meant.get(word) ?? word * Math.sqrt(Math.max(1, written.metre.beat)));
    const rate = exact ?? worded ?? (resumed && (resumed.isFirst ? (this.first ?? USUAL_RATE) : this.steady));
    if (!rate) return;
    if (written.opensMovement && visit === 1 && at - start < written.length) this.first = rate;
    if (at < this.change.until && !word && !resumed && !rateIn(moment, "metronome")) this.curve.set(at, possible(rate));
    else this.settle(at, rate);
  }

  private settle(at: number, rate: number): void {
    this.curve.set(at, (this.steady = possible(rate)));
    this.change = { ...this.change, until: at };
  }

  /** It leads to the next tempo if that lies its way. A slowing that no mark ends is over when its line is, or after two bars. */
  private bend(at: number, factor: number, lineEnd: number | undefined, next: Moment | undefined): void {
    const from = this.curve.valueAt(at);
    const limit = next?.at ?? this.end;
    const isEnded = limit - (lineEnd ?? at) <= GRADUAL.reach;
    const until = Math.min(limit, lineEnd ?? (isEnded ? limit : at + GRADUAL.usual));
    const goal = (isEnded && next && exactRateIn(next)) || from;
    this.curve.ramp(at, until, possible((goal - from) * (factor - 1) > 0 ? goal : from * factor));
    if (!isEnded && factor < 1) this.curve.set(until, this.steady);
  }
}

/** `marks` are in order, and `end` is where the last bar ends. */
export function tempoOf(marks: readonly Placed[], end: number): Curve {
  const conductor = new Conductor(end);
  const moments = momentsOf(marks);
  const settling = moments.filter((moment) => !moment.marks.every(isGradual));
  let next = 0;
  for (const moment of moments) {
    while (settling[next]?.at <= moment.at) next++;
    conductor.follow(moment, settling[next]);
  }
  return conductor.curve;
}
