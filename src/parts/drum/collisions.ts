import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { noise } from "../../signal/state.ts";

/** The power in each Hz is the same at every sample rate as at this one. */
const USUAL_RATE = 48000;

/**
 * The forces of many small things that hit at random, `rate` times a second: seeds in a gourd, snares on a head, two
 * cymbals on each other. After Cook's stochastic event models (1997). Their root mean square is 1.
 */
export function collisions(rate: Value): Signal {
  const odds = signal(rate).div(sampleRate()).clamp(1e-6, 1);
  const size = signal((3 * sampleRate()) / USUAL_RATE)
    .div(odds)
    .sqrt();
  return noise().abs().below(odds.held(), noise(size.held()), 0);
}
