/** Remembers what each member of a family was made from, so that a fit or the tuning script can start from it. */
import type { Instrument } from "windwire/model";

const members = new WeakMap<Instrument, object>();

/** Returns the instrument. */
export function member<Made extends Instrument>(measured: object, instrument: Made): Made {
  members.set(instrument, measured);
  return instrument;
}

export function measurementsOf(instrument: Instrument): object | undefined {
  return members.get(instrument);
}
