import { checkOptions } from "../../base/checks.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { distanceToDelay } from "../units.ts";
import { schroederAllpass } from "./allpass.ts";
import { DELAY_OPTIONS, type DelayOptions, delayOptionsOf } from "./line.ts";
import { mutuallyPrime } from "./matrix.ts";
import { tappedDelay } from "./tapped.ts";

/** An echo from one surface. */
export interface Reflection extends DelayOptions {
  /** How much later than the input it arrives, in samples. */
  readonly delay: Value;
  /** Its amplitude, as a part of the input's. */
  readonly gain: Value;
}

/** From a smooth surface: one delayed, scaled copy. */
export function specularReflection(input: Value, reflection: Reflection): Signal {
  checkOptions("specularReflection", reflection, ["delay", "gain"], DELAY_OPTIONS);
  return tappedDelay(input, [[reflection.delay, reflection.gain]], delayOptionsOf(reflection));
}

/** The allpasses' delays as parts of the spread, and the gain at which each one's first two echoes are equally loud. */
const SCATTERING = [0.07, 0.15, 0.29, 0.49];
const SCATTERING_GAIN = (Math.sqrt(5) - 1) / 2;

/** From a rough surface: the same energy, arriving on average `spread` seconds later. The default spread is 0.01 s. */
export function diffuseReflection(input: Value, reflection: Reflection & { readonly spread?: number }): Signal {
  const { spread = 0.01, ...mirror } = checkOptions(
    "diffuseReflection",
    reflection,
    ["delay", "gain"],
    ["spread", ...DELAY_OPTIONS],
  );
  return mutuallyPrime(SCATTERING.map((share) => Math.max(1, share * spread * sampleRate()))).reduce(
    (sound, delay, i) => schroederAllpass(sound, { delay, gain: i % 2 ? SCATTERING_GAIN : -SCATTERING_GAIN }),
    specularReflection(input, mirror),
  );
}

/** The bounce off the floor between a source and a listener who are `distance` apart, both at `height`, beside the direct sound. */
export function floorBounce(distance: Value, height: Value): { delay: Signal; gain: Signal } {
  const rise = signal(height).mul(2).square();
  const path = rise.add(signal(distance).square()).sqrt();
  // The detour, path - distance, in a form that keeps its precision when it is small.
  return { delay: distanceToDelay(rise.div(path.add(distance))), gain: signal(distance).div(path) };
}
