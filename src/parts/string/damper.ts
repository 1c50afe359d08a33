import { checkOptions } from "../../base/checks.ts";
import { signal, type Value } from "../../signal/signal.ts";
import { swell } from "../envelope.ts";
import { type Filter, gain } from "../filter/filter.ts";
import { decayGain } from "../units.ts";

/** The time constant, in seconds, with which felt or flesh settles on a string and leaves it. */
const LANDING = 0.008;
const LEAVING = 0.0005;

/** A felt or a finger that stops a string. */
export interface DamperOptions {
  /** 1 when it is clear of the string, 0 when it rests on it. */
  readonly lifted: Value;
  /** The string's round trip, in samples. */
  readonly trip: Value;
  /** Seconds for the damped string to fall by 60 dB. */
  readonly decay: Value;
}

/** A damper or a finger, as a loss for each trip. */
export function damper(options: DamperOptions): Filter {
  const { lifted, trip, decay } = checkOptions("damper", options, ["lifted", "trip", "decay"]);
  const resting = signal(lifted).complement();
  const loss = resting.mul(decayGain(trip, decay).complement());
  return gain(swell(resting.below(1e-3, 0, 1), loss, LANDING, LEAVING).complement());
}
