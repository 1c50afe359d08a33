import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { highpass } from "../filter/first-order.ts";

/** In Hz. Fronts get no steeper than this allows, as in the air's own viscosity, which also keeps them from aliasing. */
const SHARPEST = 5000;

/**
 * A loud wave after a long tube. Its crests outrun its troughs, by `lead` seconds for each unit of pressure, so its
 * fronts steepen. These are steps of Burgers' equation: each adds its share of lead × p × dp/dt, and more `steps`
 * come nearer to a shock. Past a shock the equation no longer holds and would grow without bound, so no step adds a
 * pressure of more than `most`.
 */
export function steepen(wave: Signal, lead: Value, steps = 2, most: Value = 4): Signal {
  const slope = highpass(SHARPEST);
  const gain = signal(lead).mul((Math.PI * SHARPEST) / steps);
  return Array.from({ length: steps }).reduce<Signal>(
    (pressure) => pressure.add(slope.apply(pressure.square()).mul(gain).clamp(signal(most).neg(), most)),
    wave,
  );
}
