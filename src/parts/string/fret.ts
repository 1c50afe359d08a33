import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import type { Stroke } from "./plectrum.ts";

/** The part of the way into the fret by which it pushes the string back in each sample. */
const FIRMNESS = 0.5;

/** A fret that a string can strike. */
export interface FretOptions {
  /** When the string is plucked. A `Note` will do. */
  readonly stroke: Stroke;
  /** The string's velocity over the fret, as it would be if they did not touch. */
  readonly velocity: Signal;
  /** How far the fret lies below the string at rest, as a velocity wave times samples. */
  readonly clearance: Value;
}

/** A fret under a string, which slaps it when it swings far enough. Returns the disturbance to give the string there. */
export function fretSlap(options: FretOptions): Signal {
  const { stroke, velocity, clearance } = checkOptions("fretSlap", options, ["stroke", "velocity", "clearance"]);
  const height = state();
  const free = stroke.trigger.below(0.5, height.value, 0).add(velocity);
  const push = free.add(signal(clearance).held()).min(0).mul(-FIRMNESS);
  height.set(free.add(push));
  return push;
}
