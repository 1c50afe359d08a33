/** Conventions of all parts: delays are in samples, frequencies in Hz, times in seconds and distances in metres. */
import { pow, tan } from "../signal/math.ts";
import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";

/** In m/s, in air at 22 °C. */
export const SPEED_OF_SOUND = 345;

/** Filters are tuned no higher than this part of the sample rate. */
const HIGHEST_TUNING = 0.47;

/** A time in samples. */
export function samples(seconds: Value): Signal {
  return signal(seconds).mul(sampleRate());
}

/** The samples that sound takes to cover a distance. */
export function distanceToDelay(metres: Value, speed: Value = SPEED_OF_SOUND): Signal {
  return samples(signal(metres).div(speed));
}

/** A frequency in radians per sample. */
export function radians(frequency: Value): Signal {
  return signal(frequency)
    .mul(1 / sampleRate())
    .clamp(1e-7, HIGHEST_TUNING)
    .mul(2 * Math.PI);
}

/** A frequency on the axis of the bilinear transform, tan(ω/2), on which digital filters behave as analogue ones. */
export function warp(frequency: Value): Signal {
  return tan(radians(frequency).mul(0.5));
}

/** The gain for each trip of `trip` samples that makes a sound fall by 60 dB in `decay` seconds. */
export function decayGain(trip: Value, decay: Value): Signal {
  return pow(10, signal(trip).mul(-3).div(samples(decay)));
}
