import { checkOptions } from "../../base/checks.ts";
import { type Recording, recording } from "../../signal/recording.ts";
import type { Signal, Value } from "../../signal/signal.ts";
import type { Waveguide } from "./waveguide.ts";

/** The waveguides on each side of an exciter, in order away from it, each with its `left` port towards it. */
export interface Drawing {
  /** Those to its left. By default there are none. */
  readonly left?: readonly Waveguide[];
  /** Those to its right. By default there are none. */
  readonly right?: readonly Waveguide[];
  /** "pressure" for a bore, and "velocity" for a string. */
  readonly waves: "pressure" | "velocity";
  /** Which of its exciters `inputImpedance` measures at, from 0 in the order made. The default is the one at the first of `right`, or else the first. */
  readonly exciter?: Value;
}

const drawings = new WeakMap<Recording, Drawing>();

/** Says which waveguides of a voice `watch` shows. It adds nothing to the program that plays. */
export function draw(drawing: Drawing): void {
  checkOptions("draw", drawing, ["waves"], ["left", "right", "exciter"]);
  drawings.set(recording(), drawing);
}

/** An exciter says what of it moves, for `Watch`. The first to do so is shown. */
export function showMotion(motion: Signal): Signal {
  recording().motion ??= motion;
  return motion;
}

/** What the model that is being recorded gave to `draw`. */
export function drawn(): Drawing | undefined {
  return drawings.get(recording());
}
