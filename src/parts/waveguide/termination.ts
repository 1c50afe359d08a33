import type { Signal } from "../../signal/signal.ts";
import { type Filter, gain } from "../filter/filter.ts";
import type { Port } from "./port.ts";

/**
 * An end where the wave's quantity must be zero, so that it returns inverted: a string's velocity at a nut, or
 * pressure at an ideal open end. `loss` filters it on the way. Returns the wave that arrives.
 */
export function rigidEnd(port: Port, loss: Filter = gain(1)): Signal {
  port.send(loss.apply(port.incoming).neg());
  return port.incoming;
}

/** An end from which the wave returns upright: pressure at a closed end, or velocity at a string's free end. */
export function freeEnd(port: Port, loss: Filter = gain(1)): Signal {
  port.send(loss.apply(port.incoming));
  return port.incoming;
}
