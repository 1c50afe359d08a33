/** Remembers what each member of a family was made from, so that another can be made like it. */
import type { Instrument } from "windwire/model";

export interface Origin {
  readonly measured: Readonly<Record<string, unknown>>;
  /** The member's family. */
  make(measured: Readonly<Record<string, unknown>>): Instrument;
}

const origins = new WeakMap<Instrument, Origin>();

/** Returns the instrument. */
export function member<Measured, Made extends Instrument>(
  make: (measured: Measured) => Instrument,
  measured: Measured,
  instrument: Made,
): Made {
  origins.set(instrument, { measured, make } as unknown as Origin);
  return instrument;
}

export function originOf(instrument: Instrument): Origin | undefined {
  return origins.get(instrument);
}
