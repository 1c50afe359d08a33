import type { Signal, Value } from "../../signal/signal.ts";

/** One end of a waveguide, as seen by what is attached to it. */
export interface Port {
  /** The wave that arrives from the waveguide. */
  readonly incoming: Signal;
  /** The wave impedance: √(tension × mass per length) for a string, ρc / area for a tube. Only ratios matter. */
  readonly impedance: Signal;
  /** Sends a wave back in. Every port must be sent exactly one. */
  send(outgoing: Value): void;
}
