import type { Signal, Value } from "../../signal/signal.ts";

/**
 * The voltage of a coil whose pole faces a moving tip. The flux is a bell curve, 1 / (1 + x²), of the tip's place in
 * widths of the field, so a wide swing gives harmonics. `offset` is where the tip rests: at 0 only even ones are left.
 */
export function magneticPickup(displacement: Signal, velocity: Signal, offset: Value): Signal {
  const place = displacement.add(offset);
  return velocity.mul(place).mul(2).div(place.square().add(1).square());
}
