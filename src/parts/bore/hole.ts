import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { SPEED_OF_SOUND } from "../units.ts";
import { inParallel, junction } from "../waveguide/junction.ts";
import { inSeries, resistance } from "../waveguide/lumped.ts";
import type { Port } from "../waveguide/port.ts";
import { END_CORRECTION } from "./bell.ts";
import { airPlug, tubeImpedance } from "./tube.ts";

/** A hole in the side of a bore. */
export interface ToneHoleOptions {
  /** In metres. */
  readonly radius: Value;
  /** Of its chimney, in metres. The default is 0.003. */
  readonly height?: Value;
  /** From 0, shut, to 1, open. */
  readonly opening: Value;
}

/** The air beyond the two ends of the chimney adds about this many radii to it. */
const BOTH_ENDS = 1.5;
/** Below these frequencies, in Hz, friction outweighs the air's mass: in an open hole, and in the slit under a finger. */
const OPEN_FRICTION = 10;
const SLIT_FRICTION = 200;

/**
 * A hole in the side of a bore, as a three-port between two tubes and the plug of air in its chimney. A finger
 * narrows it. Returns ρ times the rate of change of the flow out of it, in Pa·m, which is what is heard.
 */
export function toneHole(left: Port, right: Port, options: ToneHoleOptions): Signal {
  const { radius, height = 0.003, opening } = checkOptions("toneHole", options, ["radius", "opening"], ["height"]);
  const open = signal(opening).clamp(0, 1);
  const length = signal(radius).mul(BOTH_ENDS).add(height);
  const narrowed = open.square().max(1e-6);
  const plug = airPlug(length.div(narrowed), radius);
  const friction = open
    .complement()
    .square()
    .mul(SLIT_FRICTION)
    .add(OPEN_FRICTION)
    .mul(2 * Math.PI);
  const rubbing = tubeImpedance(radius).mul(length).mul(friction).div(narrowed.mul(SPEED_OF_SOUND));
  // Beside the plug, this gives the radiation resistance of (ka)² / 4.
  const radiating = tubeImpedance(radius).mul(length.mul(2).div(narrowed.mul(radius)).square());
  const branch = inSeries([inParallel([plug, resistance(radiating)]), resistance(rubbing)]);
  return junction([left, right, branch]).mul(signal(radius).square().mul(narrowed).mul(Math.PI).div(length));
}

/** The same measure of what is heard, for each pascal in an open end. */
export function endAperture(radius: Value): Signal {
  return signal(radius).mul(Math.PI / END_CORRECTION);
}
