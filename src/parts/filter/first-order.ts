import { checkOptions } from "../../base/checks.ts";
import { atan } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { radians, warp } from "../units.ts";
import type { Filter } from "./filter.ts";

/** A filter with one gain for the bass and another for the treble. */
export interface ShelfOptions {
  /** Of its pole, in Hz. */
  readonly frequency: Value;
  /** The gain far below that, as a ratio from 0 up. */
  readonly low: Value;
  /** The gain far above it. */
  readonly high: Value;
}

/** (low + high·s) / (1 + s), by the bilinear transform. Its gain never exceeds the larger of the two. */
export function shelf(options: ShelfOptions): Filter {
  const { frequency, low, high } = checkOptions("shelf", options, ["frequency", "low", "high"]);
  return warpedShelf(warp(frequency), low, high);
}

/** The same, with its pole given on the axis of `warp`. */
export function warpedShelf(pole: Signal, low: Value, high: Value): Filter {
  const scale = pole.add(1).reciprocal();
  const now = pole.mul(low).add(high).mul(scale);
  const before = pole.mul(low).sub(high).mul(scale);
  const feedback = pole.complement().mul(scale);
  return {
    apply(input: Value): Signal {
      const memory = state();
      const output = now.mul(input).add(memory.value);
      memory.set(before.mul(input).add(feedback.mul(output)));
      return output;
    },
    phaseDelay(at: Value): Signal {
      const ratio = warp(at).div(pole);
      const lead = atan(ratio.mul(high).div(signal(low).max(1e-12)));
      return atan(ratio).sub(lead).div(radians(at));
    },
  };
}

/** Falls by 6 dB an octave above `frequency`. */
export function lowpass(frequency: Value): Filter {
  return shelf({ frequency, low: 1, high: 0 });
}

/** Falls by 6 dB an octave below `frequency`. */
export function highpass(frequency: Value): Filter {
  return shelf({ frequency, low: 0, high: 1 });
}

/** The first-order allpass that delays the lowest frequencies by `delay` samples, and the highest by one. */
export function firstOrderAllpass(delay: Value): Filter {
  const coefficient = signal(delay).complement().div(signal(delay).add(1));
  return {
    apply(input: Value): Signal {
      const memory = state();
      const output = coefficient.mul(input).add(memory.value);
      memory.set(signal(input).sub(coefficient.mul(output)));
      return output;
    },
    phaseDelay: (at) => atan(warp(at).mul(delay)).mul(2).div(radians(at)),
  };
}
