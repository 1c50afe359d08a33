import { firstReached } from "../../../base/search.ts";
import { SAME_PLACE } from "../written.ts";

export type Point = readonly [at: number, value: number];

/** Straight lines between points, written from left to right. What is written at a place replaces all that lay beyond it. */
export class Curve {
  readonly points: Point[];

  constructor(initial: number, at = 0) {
    this.points = [[at, initial]];
  }

  /** After any jump there. */
  valueAt(at: number): number {
    return this.between(at, this.placeAfter(at + SAME_PLACE));
  }

  valueBefore(at: number): number {
    return this.between(at, this.placeAfter(at - SAME_PLACE));
  }

  /** The points that lie between two places, and on neither. */
  within(from: number, to: number): Point[] {
    return this.points.slice(this.placeAfter(from + SAME_PLACE), this.placeAfter(to - SAME_PLACE));
  }

  set(at: number, value: number): this {
    return this.ramp(at, at, value);
  }

  ramp(from: number, to: number, value: number): this {
    const present = this.valueAt(from);
    this.points.length = Math.max(1, this.placeAfter(from + SAME_PLACE));
    const start = Math.max(from, this.points[this.points.length - 1][0]);
    this.points.push([start, present], [Math.max(start, to), value]);
    return this;
  }

  placeAfter(place: number): number {
    return firstReached(this.points, ([at]) => at > place);
  }

  private between(at: number, next: number): number {
    const { points } = this;
    const [[from, first], [to, second]] = [points[Math.max(0, next - 1)], points[Math.min(points.length - 1, next)]];
    return to > from ? first + (second - first) * Math.min(1, Math.max(0, (at - from) / (to - from))) : second;
  }
}
