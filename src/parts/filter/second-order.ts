import { fromDecibels } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { warp } from "../units.ts";

/** The three outputs of a resonance. They add up to its input, and `band` has a gain of 1 at the resonance. */
export interface Resonance {
  /** What lies below it. */
  readonly low: Signal;
  /** What lies near it. */
  readonly band: Signal;
  /** What lies above it. */
  readonly high: Signal;
}

/**
 * The most of `warp`, which is at 0.44 of the sample rate. Nearer to half of it the filter is so close to unstable that the
 * ramps of its coefficients, in a quick change of frequency, can make it blow up.
 */
const STEEPEST = 5;

/** A resonance before its input is known. Its `band` will be `stored` plus `direct` times that input. */
export interface Resonator {
  readonly direct: Signal;
  readonly stored: Signal;
  drive(input: Value): Resonance;
}

export function resonator(frequency: Value, q: Value): Resonator {
  const step = warp(frequency).min(STEEPEST);
  const damping = signal(q).reciprocal();
  const scale = step.mul(step.add(damping)).add(1).reciprocal();
  const [speed, position] = [state(), state()];
  const drive = (input: Value): Resonance => {
    const pull = signal(input).sub(position.value);
    const velocity = speed.value.mul(scale).add(pull.mul(scale.mul(step)));
    const travel = velocity.mul(step);
    const low = position.value.add(travel);
    speed.set(velocity.add(velocity).sub(speed.value));
    position.set(low.add(travel));
    const band = velocity.mul(damping);
    return { low, band, high: signal(input).sub(band).sub(low) };
  };
  const gain = scale.mul(damping);
  return { direct: gain.mul(step), stored: speed.value.sub(position.value.mul(step)).mul(gain), drive };
}

/**
 * A mass on a spring, as a state-variable filter with trapezoidal integrators. Unlike a direct form, it stays
 * accurate in 32 bits at low frequencies, and stable while it is retuned.
 */
export function resonance(input: Value, frequency: Value, q: Value): Resonance {
  return resonator(frequency, q).drive(input);
}

/** Raises or lowers a band by `level` dB. A cut undoes the boost of the same size. */
export function peak(input: Value, frequency: Value, q: Value, level: Value): Signal {
  const height = fromDecibels(level);
  return resonance(input, frequency, height.sqrt().mul(q)).band.mul(height.sub(1)).add(input);
}
