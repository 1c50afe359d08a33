/** A drawing of an instrument, on a sheet of this size, with a place for its waves. */
import type { VNode } from "preact";
import type { Params } from "../state/values.ts";

export const [WIDTH, HEIGHT] = [640, 200];

/** What the instrument and its player are doing. */
export interface Pose {
  readonly id: string;
  readonly key: number;
  /** From 0 to 1: where the key lies in the range. */
  readonly height: number;
  readonly isDown: boolean;
  readonly params: Params;
  /** From 0 to 1 along the waves. */
  readonly exciter: number;
  /** As `Watch.motion`, and the same over its recent peak. */
  readonly motion: number;
  readonly swing: number;
  /** Seconds on the screen since the note began. */
  readonly elapsed: number;
}

export interface Drawn {
  readonly art: VNode;
  /** Where the waves go: from left to right, round a line, and how far either side of it. */
  readonly span?: readonly [left: number, right: number, middle: number, reach: number];
}

export type Face = (pose: Pose) => Drawn;

export function along([left, right]: NonNullable<Drawn["span"]>, part: number): number {
  return left + (right - left) * part;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** From 0, on what it strikes, to 1: a hammer's or a mallet's distance, from the squeeze of its felt. */
export function rebound(squeeze: number): number {
  return Math.min(1, Math.max(0, -squeeze / 12));
}
