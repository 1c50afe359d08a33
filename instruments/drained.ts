import { type Drain, drainFilter, type Filter, signal, type Signal } from "windwire/model";

/**
 * What a body's resonances take from a string. One that lies near the first partial pulls only that, and where the first is
 * faint the pitch is heard from the others. So the string is tuned halfway between its first partial and its third.
 */
export function drained(drains: readonly Drain[] = [], period: Signal): Filter {
  const { apply, phaseDelay } = drainFilter(drains, period);
  return {
    apply,
    phaseDelay: (at) =>
      phaseDelay(at)
        .add(phaseDelay(signal(at).mul(3)))
        .mul(0.5),
  };
}
