/** From places in the performance to seconds: the tempo, the pauses that all parts make together, and swing. */
import { firstReached } from "../../../base/search.ts";
import { SAME_PLACE, type WrittenScore } from "../written.ts";
import type { Curve } from "./curve.ts";
import type { PlayedBar } from "./form.ts";
import { type Placed, Setting } from "./marks.ts";
import { tempoOf } from "./tempo.ts";

/** In seconds. */
const SILENCES = { caesura: 0.5, barline: 1, movement: 2 };
const FERMATA = { least: 0.3, most: 4 };

/** Time stands still at a place. The notes that end there are `held` for some seconds, and then all are `silent`. */
interface Pause {
  readonly at: number;
  readonly held: number;
  readonly silent: number;
}

/** The seconds that some quarter notes take, while the tempo moves evenly from one rate to another. */
function secondsOver(length: number, from: number, to: number): number {
  return 60 * length * (Math.abs(to - from) < 1e-6 ? 1 / from : Math.log(to / from) / (to - from));
}

/** Fermatas that overlap are one, which the note that ends first, and then the shortest, gives its length. */
function pausesOf({ parts }: WrittenScore, bars: readonly PlayedBar[], tempo: Curve): Pause[] {
  const pauses: Pause[] = [];
  const fermatas: { from: number; at: number; factor: number }[] = [];
  const silence = (at: number, silent: number): unknown => pauses.push({ at, held: 0, silent });
  for (const { written, start, visit } of bars) {
    if (written.opensMovement && start && visit === 1) silence(start, SILENCES.movement);
    if (written.hasFermata) silence(start + written.length, SILENCES.barline);
    for (const { at, length, notes } of parts.flatMap(({ measures }) => measures[written.index]?.chords ?? [])) {
      const end = start + Math.min(written.length, at + length);
      const factor = notes.find(({ fermata }) => fermata)?.fermata;
      if (factor && length) fermatas.push({ from: start + at, at: end, factor });
      if (notes.some(({ articulations }) => articulations.includes("caesura"))) silence(end, SILENCES.caesura);
    }
  }
  let last = -Infinity;
  for (const { from, at, factor } of fermatas.toSorted((a, b) =>
    Math.abs(a.at - b.at) > SAME_PLACE ? a.at - b.at : b.from - a.from,
  )) {
    if (from < last - SAME_PLACE) continue;
    const held = ((factor - 1) * 60 * (at - from)) / tempo.valueBefore(at);
    pauses.push({ at: (last = at), held: Math.min(FERMATA.most, Math.max(FERMATA.least, held)), silent: 0 });
  }
  return pauses.toSorted((a, b) => a.at - b.at);
}

export class Clock {
  /** Where the last bar ends. */
  readonly end: number;
  private readonly tempo: Curve;
  /** For each point of the tempo, its time without any pause. */
  private readonly times = [0];
  /** One for each place, with the seconds of all those before it. */
  private readonly pauses: (Pause & { readonly before: number })[] = [{ at: -Infinity, held: 0, silent: 0, before: 0 }];
  private readonly swing: Setting<{ readonly share: number; readonly unit: number } | undefined>;

  /** `marks` are those of all parts, in order. */
  constructor(score: WrittenScore, bars: readonly PlayedBar[], marks: readonly Placed[]) {
    this.end = bars.reduce((sum, { written }) => sum + written.length, 0);
    this.tempo = tempoOf(marks, this.end);
    this.swing = new Setting<(typeof this.swing.changes)[0]["value"]>(marks, undefined, (mark, before) =>
      mark.kind === "swing" ? mark : before,
    );
    const { points } = this.tempo;
    for (let i = 1; i < points.length; i++)
      this.times.push(this.times[i - 1] + secondsOver(points[i][0] - points[i - 1][0], points[i - 1][1], points[i][1]));
    for (const pause of pausesOf(score, bars, this.tempo)) {
      const { at, held, silent, before } = this.pauses[this.pauses.length - 1];
      if (pause.at - at > SAME_PLACE) this.pauses.push({ ...pause, before: before + held + silent });
      else
        this.pauses.splice(-1, 1, {
          at,
          before,
          held: Math.max(held, pause.held),
          silent: Math.max(silent, pause.silent),
        });
    }
  }

  /** When a note that starts at a place starts. */
  startOf(position: number): number {
    return this.timeOf(position, true);
  }

  /** When one that ends there ends. */
  endOf(position: number): number {
    return this.timeOf(position, false);
  }

  /** Where a place in a bar is played. Triplets stay where they are. */
  swung(position: number, { start, written }: PlayedBar): number {
    const swing = this.swing.at(position);
    if (!swing || written.metre.beat === 1.5) return position;
    const [pair, origin] = [2 * swing.unit, written.isPickup ? start + written.length - written.metre.length : start];
    const part = ((position - origin) / pair) % 1;
    if (Math.abs(8 * part - Math.round(8 * part)) > 0.01) return position;
    return position + pair * (2 * swing.share - 1) * Math.min(part, 1 - part);
  }

  private timeOf(position: number, isAfterSilence: boolean): number {
    const { tempo, pauses } = this;
    const point = Math.max(0, tempo.placeAfter(position) - 1);
    const [from, rate] = tempo.points[point];
    const time = this.times[point] + secondsOver(position - from, rate, tempo.valueBefore(position));
    const { at, held, silent, before } = pauses[firstReached(pauses, (pause) => pause.at > position + SAME_PLACE) - 1];
    return time + before + held + (isAfterSilence || position > at + SAME_PLACE ? silent : 0);
  }
}
