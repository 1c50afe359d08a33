import { checkOptions } from "../../base/checks.ts";
import { Matrix, solve } from "ml-matrix";
import { dot, exp, fromDecibels, pow } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Filter } from "../filter/filter.ts";
import { fir } from "./tapped.ts";

/** The air that a sound passes through. */
export interface Air {
  /** In °C. The default is 20. */
  readonly temperature?: Value;
  /** Relative humidity in %. The default is 50. */
  readonly humidity?: Value;
}

/** What air at sea level takes from a pure tone, in dB per metre, by the formulas and constants of ISO 9613-1. */
export function airAttenuation(frequency: Value, options: Air = {}): Signal {
  const { temperature = 20, humidity = 50 } = checkOptions("airAttenuation", options, [], ["temperature", "humidity"]);
  const kelvin = signal(temperature).add(273.15);
  const warmth = kelvin.div(293.15);
  const saturation = pow(10, pow(signal(273.16).div(kelvin), 1.261).mul(-6.8346).add(4.6151));
  const vapour = saturation.mul(humidity);
  const oxygen = vapour.mul(4.04e4).mul(vapour.add(0.02)).div(vapour.add(0.391)).add(24);
  const nitrogen = vapour
    .mul(280)
    .mul(
      exp(
        pow(warmth, -1 / 3)
          .sub(1)
          .mul(-4.17),
      ),
    )
    .add(9)
    .div(warmth.sqrt());
  const squared = signal(frequency).square();
  const relaxation = (strength: number, excitation: number, relaxes: Signal): Signal =>
    exp(signal(-excitation).div(kelvin))
      .mul(strength)
      .div(relaxes.add(squared.div(relaxes)));
  const molecular = relaxation(0.01275, 2239.1, oxygen)
    .add(relaxation(0.1068, 3352, nitrogen))
    .mul(pow(warmth, -2.5));
  return warmth.sqrt().mul(1.84e-11).add(molecular).mul(squared).mul(8.686);
}

/** Half the length of the fitted filter, in seconds, and the most taps that this may come to. */
const HALF_SPAN = 0.0009;
const MOST_HALF_TAPS = 128;
/** Errors count fully up to the first frequency, in Hz, and by the weight beyond it. */
const CRITICAL_BAND = 10000;
const TREBLE_WEIGHT = 0.03;
/** Above this frequency, in Hz, the loss is taken to grow no further. */
const TOP = 20000;

/**
 * The weighted least-squares fit of a symmetric filter is linear in the gains wanted, so it is solved once. Returns
 * the frequencies at which to ask for a gain, and for each tap from the middle out, the share that each gain has in it.
 */
function fitTo(halfTaps: number): { frequencies: number[]; shares: number[][] } {
  const intervals = Math.ceil(1.15 * halfTaps);
  const grid = Array.from({ length: intervals + 1 }, (_, k) => (k * sampleRate()) / (2 * intervals));
  const frequencies = grid.filter((frequency) => frequency <= TOP);
  const weights = grid.map((frequency) => (frequency <= CRITICAL_BAND ? 1 : TREBLE_WEIGHT));
  const cosines = weights.map((weight, k) =>
    Array.from(
      { length: halfTaps + 1 },
      (_, tap) => weight * (tap ? 2 : 1) * Math.cos((Math.PI * k * tap) / intervals),
    ),
  );
  const wanted = weights.map((weight, k) =>
    frequencies.map((_, i) => (i === Math.min(k, frequencies.length - 1) ? weight : 0)),
  );
  return { frequencies, shares: solve(new Matrix(cosines), new Matrix(wanted)).to2DArray() };
}

/** By sample rate. */
const fits = new Map<number, ReturnType<typeof fitTo>>();

/**
 * The air's loss over `distance` metres, as a linear-phase filter. Its delay, under a millisecond, is the same at
 * every frequency, and can be taken off the time of travel.
 */
export function airAbsorption(distance: Value, air: Air = {}): Filter {
  const halfTaps = Math.min(MOST_HALF_TAPS, Math.round(HALF_SPAN * sampleRate()));
  const { frequencies, shares } = fits.get(sampleRate()) ?? fitTo(halfTaps);
  fits.set(sampleRate(), { frequencies, shares });
  const gains = frequencies.map((frequency) =>
    fromDecibels(airAttenuation(frequency, air).mul(signal(distance).neg())).max(1e-9),
  );
  const half = shares.map((share) => dot(gains, share));
  const taps = [...half.toReversed(), ...half.slice(1)];
  return { apply: (input) => fir(input, taps), phaseDelay: () => signal(halfTaps) };
}
