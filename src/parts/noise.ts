import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { noise, recur } from "../signal/state.ts";

/** Noise is scaled so that its power in each Hz is the same at every sample rate as at this one. */
const NOISE_RATE = 48000;

/** Turbulence has most of its power below this frequency, in Hz. */
const EDDY_FREQUENCY = 2500;

/** Noise that falls away in the treble, and whose level does not depend on the sample rate. */
export function turbulence(amount: Value): Signal {
  const pace = 1 - Math.exp((-2 * Math.PI * EDDY_FREQUENCY) / sampleRate());
  const drive = noise(signal(amount).mul(pace * Math.sqrt(sampleRate() / NOISE_RATE)));
  return recur((before) => before.mul(1 - pace).add(drive));
}
