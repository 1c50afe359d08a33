import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { highpass } from "../filter/first-order.ts";

/**
 * A loud wave after a long tube. Its crests outrun its troughs, by `lead` seconds for each unit of pressure, so its
 * fronts steepen. These are steps of Burgers' equation: each adds its share of lead × p × dp/dt, and more `steps`
 * come nearer to a shock. Past a shock the equation no longer holds and would grow without bound, so no step adds a
 * pressure of more than `most`. Fronts get no steeper than `sharpest` Hz allows, as in the air's own viscosity, which also
 * keeps them from aliasing.
 */
export function steepen(wave: Signal, lead: Value, steps = 2, most: Value = 4, sharpest = 5000): Signal {
  const slope = highpass(sharpest);
  const gain = signal(lead).mul((Math.PI * sharpest) / steps);
  return Array.from({ length: steps }).reduce<Signal>(
    (pressure) => pressure.add(slope.apply(pressure.square()).mul(gain).clamp(signal(most).neg(), most)),
    wave,
  );
}
