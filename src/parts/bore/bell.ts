import type { Signal, Value } from "../../signal/signal.ts";
import { type Filter, gain } from "../filter/filter.ts";
import { lowpass } from "../filter/first-order.ts";
import type { Port } from "../waveguide/port.ts";

/** The end of a bore from which sound leaves it. */
export interface Radiator {
  /** The samples that reflection adds to the bore's round trip. */
  phaseDelay(frequency: Value): Signal;
  /** Ends a bore that carries pressure waves. Returns the pressure that escapes. */
  radiate(port: Port): Signal;
}

export interface BellOptions {
  /** Waves below this frequency turn back, and those above it escape. */
  readonly cutoff: Value;
  /** What else the wave loses on a trip, such as to the wall. */
  readonly loss?: Filter;
}

/** A bell, or a row of open tone holes, which acts as one. */
export function bell({ cutoff, loss = gain(1) }: BellOptions): Radiator {
  const reflection = lowpass(cutoff);
  return {
    phaseDelay: (frequency) => reflection.phaseDelay(frequency).add(loss.phaseDelay(frequency)),
    radiate(port: Port): Signal {
      const arriving = loss.apply(port.incoming);
      const reflected = reflection.apply(arriving);
      port.send(reflected.neg());
      return arriving.sub(reflected);
    },
  };
}
