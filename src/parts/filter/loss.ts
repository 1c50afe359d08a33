import { checkOptions } from "../../base/checks.ts";
import { signal, type Value } from "../../signal/signal.ts";
import { decayGain, warp } from "../units.ts";
import type { Filter } from "./filter.ts";
import { shelf } from "./first-order.ts";

/** Keeps a loop below unity gain in spite of rounding. */
const MOST_GAIN = 0.99999;

/** What a wave loses on one trip round a loop, given as the times for which it should ring. */
export interface LossOptions {
  /** The length of the loop, or of the part of it that this filter stands for, in samples. */
  readonly trip: Value;
  /** Seconds to fall by 60 dB at the frequency `at`. */
  readonly decay: Value;
  /** The frequency at which `decay` holds. The default is 0 Hz. */
  readonly at?: Value;
  /** Seconds to fall by 60 dB far above the crossover. The default is `decay`. */
  readonly trebleDecay?: Value;
  /** Half of the treble's extra loss is reached here. The default is 3000 Hz. */
  readonly crossover?: Value;
}

/**
 * All the loss of one trip round a loop, lumped into one filter and set by decay times. Below the crossover the
 * loss grows with the square of frequency, as a string's internal friction does. Its gain is always below 1.
 */
export function lossFilter(options: LossOptions): Filter {
  const {
    trip,
    decay,
    at,
    trebleDecay = decay,
    crossover = 3000,
  } = checkOptions("lossFilter", options, ["trip", "decay"], ["at", "trebleDecay", "crossover"]);
  const [wanted, high] = [decayGain(trip, decay), decayGain(trip, trebleDecay)];
  if (at === undefined) return shelf({ frequency: crossover, low: wanted.min(MOST_GAIN), high: high.min(MOST_GAIN) });
  // A shelf's power gain is (low² + high² x²) / (1 + x²), where x is the frequency over the pole's.
  // Where that would ask for a low gain above 1, the treble gives way instead.
  const ratio = warp(at).div(warp(crossover)).square();
  const power = wanted.square().mul(ratio.add(1));
  const lowPower = power.sub(high.square().mul(ratio)).clamp(0, MOST_GAIN ** 2);
  const highPower = signal(power)
    .sub(lowPower)
    .div(ratio)
    .clamp(0, MOST_GAIN ** 2);
  return shelf({
    frequency: crossover,
    low: lowPower.sqrt(),
    high: lowPower.below(MOST_GAIN ** 2, high, highPower.sqrt()),
  });
}
