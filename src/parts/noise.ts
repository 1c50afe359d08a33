import { exp } from "../signal/math.ts";
import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { rawNoise, recur } from "../signal/state.ts";

/** Noise is scaled so that its power in each Hz is the same at every sample rate as at this one. */
const NOISE_RATE = 48000;

/** Turbulence has most of its power below this frequency, in Hz. */
const EDDY_FREQUENCY = 2500;

/** Noise that falls away above `eddies` Hz, and whose level below that depends neither on it nor on the sample rate. */
export function turbulence(amount: Value, eddies: Value = EDDY_FREQUENCY): Signal {
  const kept = exp(signal(eddies).mul((-2 * Math.PI) / sampleRate()));
  // A step in the size of noise cannot be heard, so it needs no ramp.
  const drive = rawNoise()
    .sub(1.5)
    .mul(
      signal(amount)
        .mul(kept.complement().mul(2 * Math.sqrt(sampleRate() / NOISE_RATE)))
        .held(),
    );
  return recur((before) => before.mul(kept).add(drive));
}

/** White noise of this size has the power of `turbulence`. */
const WHITE_SHARE = 0.4;

/** A factor near 1 that turbulence disturbs. Without `eddies` it is white, which spares a valve's inner loop a filter. */
export function flutter(amount: Value, eddies?: Value): Signal {
  if (eddies !== undefined) return turbulence(amount, eddies).add(1);
  const size = signal(amount).mul(2 * WHITE_SHARE * Math.sqrt(sampleRate() / NOISE_RATE));
  return rawNoise().mul(size).add(size.mul(-1.5).add(1));
}
