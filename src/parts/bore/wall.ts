import { exp } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Value } from "../../signal/signal.ts";
import { type Filter, series } from "../filter/filter.ts";
import { warpedShelf } from "../filter/first-order.ts";

/** Viscosity and heat conduction take this × √frequency / radius nepers in each metre. */
const WALL_LOSS = 3e-5;
/** A steady flow loses this / radius² nepers in each metre, by Poiseuille's law. */
const STEADY_LOSS = 1.75e-7;
/** In Hz, evenly spaced in their logarithm. */
const POLES = [12, 96, 768, 6144];
const SPACING = Math.log(POLES[1] / POLES[0]);

/**
 * What the wall of a tube takes from a wave over `distance` metres, and how it slows it. The exact law is
 * exp(-k √(2jf)), and √s is the integral of s / (s + p) / (π √p) over all poles p, which a few shelves sum.
 */
export function wallLoss(distance: Value, radius: Value): Filter {
  const depth = signal(distance)
    .div(radius)
    .mul(WALL_LOSS * Math.SQRT2);
  // The poles beyond each end of the list are lumped into the outermost, as geometric series.
  const beyond = 1 / (1 - Math.exp(-SPACING / 2));
  return series(
    ...POLES.map((pole, i) => {
      const share = ((SPACING * Math.sqrt(pole)) / Math.PI) * (i === 0 || i === POLES.length - 1 ? beyond : 1);
      const high = exp(depth.mul(-share));
      const low = i ? 1 : exp(signal(distance).mul(-STEADY_LOSS).div(signal(radius).square())).max(high);
      return warpedShelf(signal((Math.PI * pole) / sampleRate()), low, high);
    }),
  );
}
